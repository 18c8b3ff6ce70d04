// Times the package beside avalanchejs, and prints the table of docs/performance.md.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { avaxSerial, utils } from "@avalabs/avalanchejs";

import { codec } from "../tests/built.js";
import { read } from "./samples.js";

const ROUNDS = 41;
const SAMPLE_MILLISECONDS = 20;

/** @param {() => unknown} work */
function microseconds(work) {
  const start = performance.now();
  let count = 0;
  for (; performance.now() - start < SAMPLE_MILLISECONDS; count += 1) work();
  return ((performance.now() - start) * 1000) / count;
}

console.log("| workload | `decode` | avalanchejs | ratio |\n|---|---:|---:|---:|");
for (const name of ["x-transfer", "x-consolidation", "p-validator", "p-block"]) {
  const bytes = Uint8Array.from(Buffer.from(read(`workloads/${name}.hex`), "hex"));
  const manager = utils.getManagerForVM(name.startsWith("x") ? "AVM" : "PVM");
  const ours = () => codec.decode(bytes);
  const theirs = () => manager.unpack(bytes, avaxSerial.SignedTx);
  const hasPeer = name !== "p-block";
  assert.deepEqual(codec.encode(ours(), { to: "raw" }), bytes);
  if (hasPeer) assert.deepEqual(theirs().toBytes(), bytes);

  const rounds = Array.from({ length: ROUNDS }, () => [microseconds(ours), hasPeer ? microseconds(theirs) : NaN]);
  const [own, peer] = [0, 1].map((side) => rounds.map((round) => round[side]).sort((a, b) => a - b)[ROUNDS >> 1]);
  const cells = hasPeer ? [peer.toFixed(0), (own / peer).toFixed(2)] : ["", ""];
  console.log(`| ${[name, own.toFixed(0), ...cells].join(" | ")} |`);
}

console.log();
for (const path of ["package/codec.wasm", "index.html"]) {
  const bytes = readFileSync(new URL(`../dist/${path}`, import.meta.url));
  console.log(`${path}: ${Math.round(bytes.length / 1000)} KB, or ${Math.round(gzipSync(bytes).length / 1000)} KB gzipped`);
}
