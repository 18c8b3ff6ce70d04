// Times the package beside avalanchejs, and prints the table of docs/performance.md.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { avaxSerial, utils } from "@avalabs/avalanchejs";

import { codec, small } from "./built.js";
import { read } from "./vectors.js";

const ROUNDS = 41;
const SAMPLE_MILLISECONDS = 20;

/** @param {() => unknown} work */
function microseconds(work) {
  const start = performance.now();
  let count = 0;
  for (; performance.now() - start < SAMPLE_MILLISECONDS; count += 1) work();
  return ((performance.now() - start) * 1000) / count;
}

console.log("| workload | main entry | small entry | avalanchejs | main's ratio | small's ratio |\n|---|---:|---:|---:|---:|---:|");
for (const name of ["x-transfer", "x-consolidation", "p-validator", "p-block"]) {
  const bytes = Uint8Array.from(Buffer.from(read(`workloads/${name}.hex`), "hex"));
  const { chain, kind } = codec.one.decode(bytes);
  const manager = utils.getManagerForVM(chain === "x" ? "AVM" : "PVM");
  const ours = [() => codec.one.decode(bytes), () => small.decode(bytes, { chain, as: kind })];
  const theirs = kind === "tx" ? [() => manager.unpack(bytes, avaxSerial.SignedTx)] : [];
  for (const decode of ours) assert.deepEqual(codec.encode(decode(), { to: "raw" }), bytes);
  for (const decode of theirs) assert.deepEqual(decode().toBytes(), bytes);

  const rounds = Array.from({ length: ROUNDS }, () => [...ours, ...theirs].map(microseconds));
  const medians = rounds[0].map((_, side) => rounds.map((round) => round[side]).sort((a, b) => a - b)[ROUNDS >> 1]);
  const ratios = theirs.length > 0 ? ours.map((_, side) => (medians[side] / medians[2]).toFixed(2)) : ["", "", ""];
  console.log(`| ${[name, ...medians.map((each) => each.toFixed(0)), ...ratios].join(" | ")} |`);
}

console.log();
for (const path of ["package/codec.wasm", "package/small.wasm", "index.html"]) {
  const bytes = readFileSync(new URL(`../dist/${path}`, import.meta.url));
  console.log(`${path}: ${Math.round(bytes.length / 1000)} KB, or ${Math.round(gzipSync(bytes).length / 1000)} KB gzipped`);
}
