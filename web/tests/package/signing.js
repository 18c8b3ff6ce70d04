// From a draft to bytes, with avalanchejs to hold the key and to read the result.

import assert from "node:assert/strict";
import { test } from "node:test";

import { avaxSerial, secp256k1, utils } from "@avalabs/avalanchejs";

import { codec } from "../../scripts/built.js";
import { sha256 } from "../../scripts/wallet.js";
import { payee, payer, signed, unsigned } from "../payment.js";

test("a public key has the addresses that avalanchejs gives it", () => {
  const { x, p, account } = codec.addresses(payer.publicKey, { network: "fuji" });
  const address = secp256k1.publicKeyBytesToAddress(payer.publicKey);
  assert.deepEqual([x, p], ["X", "P"].map((chain) => utils.format(chain, "fuji", address)));
  assert.equal(account.toLowerCase(), utils.bufferToHex(secp256k1.publicKeyToEthAddress(payer.publicKey)));
  assert.throws(() => codec.addresses(sha256("a private key")), { code: "bad-name", message: /^[^]{0,60}$/ });
});

test("a draft becomes bytes that avalanchejs parses, signed by its key", async () => {
  const draft = codec.draft("export", { destinationChain: "X", exportedOutputs: `${payee.x}=2.5` }, { from: [payer.p] });
  const bundle = codec.one.fund(draft, { utxos: [payer.utxo("p", 2_000_000_000n), payer.utxo("p", 1_000_000_000n)], gasPrice: 1 });
  const hex = codec.addSignature(bundle, await payer.signatureFor(bundle), { to: "hex" });

  const manager = utils.getManagerForVM("PVM");
  const bytes = utils.hexToBuffer(hex);
  const tx = manager.unpack(bytes.slice(0, -4), avaxSerial.SignedTx);
  assert.deepEqual(utils.addChecksum(tx.toBytes()), bytes);
  const { outs, destination } = /** @type {import("@avalabs/avalanchejs").pvmSerial.ExportTx} */ (tx.unsignedTx);
  assert.deepEqual([outs.map((output) => output.amount()), destination.toString()], [[2_500_000_000n], codec.network("mainnet").xChainID]);
  const signers = tx.getAllSignatures().map((signature) => secp256k1.recoverPublicKey(sha256(manager.packCodec(tx.unsignedTx)), utils.hexToBuffer(signature)));
  assert.deepEqual(signers, [payer.publicKey, payer.publicKey]);
  assert.deepEqual(codec.one.preflight({ ...bundle, tx: hex }).violations, []);
});

test("a stranger's signature is refused, and so are bytes that lack one", async () => {
  const strangers = await payee.signatureFor(unsigned);
  assert.throws(() => codec.addSignature(unsigned, strangers), { code: "not-a-signer" });
  assert.throws(() => codec.addSignature(unsigned, [], { to: "hex" }), { code: "incomplete" });
  assert.equal(codec.addSignature(signed, [], { to: "hex" }), signed.tx);
});

test("r and s may be bytes or bigints", async () => {
  const bytes = Buffer.from(await payer.signatureFor(unsigned));
  const [r, s] = [bytes.subarray(0, 32), bytes.subarray(32, 64)];
  for (const signature of [{ r, s, v: bytes[64] }, { r: BigInt(utils.bufferToHex(r)), s: BigInt(utils.bufferToHex(s)) }]) {
    assert.equal(codec.addSignature(unsigned, signature, { to: "hex" }), signed.tx);
  }
});

test("a time may be a Date, and a duration counts from each call", (context) => {
  const ending = (/** @type {string | Date} */ end) => codec.draft("delegate", { nodeID: "NodeID-6Y3kysjF9jnHnYkdS9yGAuoHyae2eNmeV", stake: "25", end }, { from: [payer.p] });
  assert.deepEqual(ending(new Date("2030-01-01")), ending("2030-01-01"));
  context.mock.timers.enable({ apis: ["Date"], now: 1_800_000_000_000 });
  const time = () => codec.one.fund(undefined, { pay: [`${payee.x}=1`], from: [payer.x], utxos: unsigned.utxos, time: "1d" }).time;
  assert.equal(time(), "1800086400");
  context.mock.timers.tick(1000);
  assert.equal(time(), "1800086401");
});

test("a draft takes no number, whose unit would be a guess", () => {
  assert.throws(() => codec.draft("delegate", /** @type {{}} */ ({ stake: 25 }), { from: [payer.p] }), /give a string/);
});

test("each built-in network can be looked up", () => {
  assert.deepEqual(codec.networks().slice(0, 2).map((name) => codec.network(name).hrp), ["avax", "fuji"]);
  for (const name of codec.networks()) assert.deepEqual(codec.network(codec.network(name)), codec.network(name));
});
