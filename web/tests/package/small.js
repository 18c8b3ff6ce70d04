// The small entry, which must answer as the main one does.

import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { test } from "node:test";

import { codec, small } from "../../scripts/built.js";
import { read, vectors } from "../../scripts/vectors.js";

/** @param {() => unknown} work */
function outcome(work) {
  try {
    return work();
  } catch (error) {
    assert.ok(error instanceof codec.CodecError, String(error));
    return { offset: error.offset, path: error.path };
  }
}

test("every vector is decoded, explained, encoded or refused as by the main entry", () => {
  for (const { hex, chain, kind, network, name, value } of ["spec", "shapes", "signed", "rule-breaks", "damaged", "flare"].flatMap(vectors)) {
    // A type's name has capitals, and only the main entry takes one as a kind.
    if (!hex || /[A-Z]/.test(kind)) continue;
    const options = { chain, as: kind, network: kind.endsWith("tx") ? undefined : network };
    assert.deepEqual(outcome(() => small.decode(hex, options)), outcome(() => codec.one.decode(hex, options)), name);
    assert.deepEqual(outcome(() => small.explain(hex, options).spans), outcome(() => codec.one.explain(hex, options).spans), name);
    if (value) assert.equal(small.encode(small.decode(hex, options), { to: "hexnc" }), `0x${hex}`, name);
  }
});

test("it takes bytes, and hex with its checksum, but guesses no kind", () => {
  const [hex, options] = [read("examples/transfer.hex"), /** @type {const} */ ({ chain: "x", as: "tx" })];
  const tx = codec.one.decode(hex);
  for (const input of [small.encode(tx), small.encode(tx, { to: "raw" })]) assert.deepEqual(small.decode(input, options), tx);
  assert.equal(small.encode(tx), codec.encode(tx));
  assert.throws(() => small.decode(hex, /** @type {any} */ ({ chain: "x" })), { code: "ambiguous" });
  assert.throws(() => small.decode("0x0g", options), { code: "unreadable" });
});

test("each entry keeps to its size", () => {
  for (const [file, limit] of Object.entries({ "codec.wasm": 1_400_000, "small.wasm": 300_000 })) {
    const { size } = statSync(new URL(`../../dist/package/${file}`, import.meta.url));
    assert.ok(size <= limit, `${file} has ${size} bytes`);
  }
});
