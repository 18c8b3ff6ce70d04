// The package in Node, against AvalancheGo's answers.

import assert from "node:assert/strict";
import { test } from "node:test";

import { codec } from "../../scripts/built.js";
import { read, vectors } from "../../scripts/vectors.js";

const TRANSFER = read("workloads/x-transfer.hex");
const TRANSFER_ID = "2fQNcM4yTnBKg8zaZEZGqHNakGrQ8e4B8fbw7RuuzAjHfJ6Xq9";

/**
 * @template T
 * @param {import("../../package/types.d.ts").Answers<T>} answers
 */
function one(answers) {
  assert.ok(!Array.isArray(answers));
  return answers;
}

/**
 * Objects may have more keys than are expected.
 * @param {any} actual
 * @param {any} expected
 * @param {string} place
 */
function assertContains(actual, expected, place) {
  if (typeof expected !== "object" || expected === null) return assert.equal(actual, expected, place);
  if (Array.isArray(expected)) assert.equal(actual.length, expected.length, place);
  for (const key of Object.keys(expected)) assertContains(actual?.[key], expected[key], `${place}.${key}`);
}

/** @param {any} row */
function optionsOf({ chain, kind, network }) {
  return { chain, as: kind, network: kind.endsWith("tx") ? undefined : network };
}

/** @param {string[] | undefined} flags */
const helicon = (flags) => flags?.[1];

test("every vector decodes and encodes as AvalancheGo has it, or is refused", () => {
  const rows = ["spec", "shapes", "signed", "rule-breaks", "damaged"].flatMap(vectors);
  assert.ok(rows.length > 800);
  for (const row of rows) {
    if ("refused" in row) assert.throws(() => codec.decode(row.hex, optionsOf(row)), codec.CodecError, row.name);
    if (!("value" in row)) continue;
    const decoded = one(codec.decode(row.hex, optionsOf(row)));
    assertContains(decoded, { value: row.value, ...(row.id && { id: row.id }) }, row.name);
    assert.equal(codec.encode(decoded, { to: "hexnc" }), `0x${row.hex}`, row.name);
  }
});

test("a network may be described", () => {
  const network = { like: "mainnet", coin: "MOON" };
  assert.equal(one(codec.summary(TRANSFER, { network })).coin, "MOON");
  assert.throws(() => codec.summary(TRANSFER, { network: { ...network, fee: 1 } }), { path: "fee" });
});

test("a verdict is the node's, unless it says that BLS was left unchecked", () => {
  /** @type {[import("../../package/types.d.ts").Report, boolean, string][]} */
  const verdicts = [];
  for (const row of ["signed", "rule-breaks"].flatMap(vectors).filter((row) => "valid" in row)) {
    verdicts.push([one(codec.check(row.hex, optionsOf(row))), row.valid, row.name]);
  }
  for (const { bundle, chain, flags, accepted, name } of vectors("preflight")) {
    verdicts.push([one(codec.preflight(bundle, { chain, helicon: helicon(flags) })), accepted, name]);
  }
  const differing = verdicts.filter(([report, expected]) => report.valid !== expected);
  for (const [{ valid, unchecked }, , name] of differing) {
    assert.ok(valid && unchecked.some(({ rule }) => ["proof-of-possession", "warp-signature"].includes(rule)), name);
  }
  assert.ok(verdicts.length > 600 && differing.length < 20);
});

test("summaries are the reference's", () => {
  for (const row of vectors("signed")) assertContains(codec.summary(row.hex, optionsOf(row)), row.summary, row.name);
});

test("funding pays no more than the reference wallet, and tells its fee", () => {
  for (const { bundle, flags, refused, fee, name } of vectors("fund")) {
    /** @type {string[]} */
    const notes = [];
    const fund = () => one(codec.fund(bundle, { helicon: helicon(flags), onNote: (note) => notes.push(note) }));
    if (refused) {
      assert.throws(fund, codec.CodecError, name);
      continue;
    }
    const { burned, missingSigners } = one(codec.summary(fund()));
    assert.ok(burned.reduce((sum, { amount }) => sum + Number(amount), 0) <= Number(fee) && missingSigners.length > 0, name);
    assert.match(notes[0], /for a fee of|with no fee|burns/, name);
  }
});

test("options take the place of a bundle", () => {
  const { produced } = one(codec.summary(read("examples/transfer.hex")));
  const [utxos, from] = [produced.map(({ hex }) => Buffer.from(String(hex).slice(2), "hex")), produced.flatMap((each) => each.addresses)];
  const funded = one(codec.fund(undefined, { pay: [`${from[0]}=1.75`], from, utxos, maxFee: "0.001", time: 5n }));
  assert.deepEqual([funded.utxos.length, funded.time], [2, "5"]);
  assert.equal(one(codec.preflight(funded.tx, { utxos: funded.utxos })).violations[0].rule, "malformed-signature");
  assert.throws(() => codec.fund(undefined, { pay: [`${from[0]}=2`], from, utxos }), /the wallet has 1.999 AVAX/);
});

test("text, bytes and objects are all input, and a list gives an array", () => {
  const bytes = codec.encode(one(codec.decode(TRANSFER)), { to: "raw" });
  assert.equal(Buffer.from(bytes).toString("hex"), TRANSFER);
  for (const input of [bytes, bytes.slice().buffer, Buffer.from(TRANSFER), { result: { tx: `0x${TRANSFER}` } }]) {
    assert.equal(one(codec.decode(input)).id, TRANSFER_ID);
  }
  assertContains(codec.decode({ txs: [TRANSFER] }), [{ id: TRANSFER_ID }], "list");
  assertContains(codec.check({ txs: ["0x00", TRANSFER] }), [{ error: {} }, { valid: true }], "list");
  assert.equal([codec.check(read("workloads/p-block.hex"))].flat().length, 64);
  assert.equal(codec.convert(codec.convert(TRANSFER_ID).hex).cb58, TRANSFER_ID);
});

test("an error has its message, offset and path, and the package goes on", () => {
  const cut = TRANSFER.slice(0, 40);
  const failure = { name: "CodecError", offset: 10, path: "unsignedTx.blockchainID", message: /the input ends early/ };
  assert.throws(() => codec.decode(cut, { chain: "x", as: "tx" }), failure);
  assert.equal(one(codec.explain(cut)).error?.offset, 10);
  assert.throws(() => codec.decode(new Uint8Array(257 << 20)), /over the limit of 256 MiB/);
  assert.throws(() => codec.encode(`{"chain": "x", "kind": "tx", "value": ${"[".repeat(5000)}${"]".repeat(5000)}}`), codec.CodecError);
  assert.throws(() => codec.summary(TRANSFER, { gasPrice: 2 ** 60 }), /not an exact whole number/);
  assert.throws(() => codec.decode(TRANSFER, /** @type {{}} */ ({ chian: "x" })), /unknown field `chian`/);
  assert.throws(() => codec.decode("PrivateKey-ewoqjP7PxY4yr3iLTpLisriqt94hdyDFNgchSxGGztUrTXtNN"), /^(?!.*ewoq).*private key/);
  assert.equal(one(codec.decode(TRANSFER)).id, TRANSFER_ID);
});

test("`one` gives a single answer or throws, and `all` always gives an array", () => {
  assert.equal(codec.one.decode({ txs: [TRANSFER] }).id, TRANSFER_ID);
  assert.throws(() => codec.one.check(read("workloads/p-block.hex")), { code: "ambiguous" });
  assert.throws(() => codec.one.check({ txs: ["0x00"] }), { code: "undecodable" });
  assertContains(codec.all.decode(TRANSFER), [{ id: TRANSFER_ID }], "all");
});
