// What the page offers to start from, taken from the project's vectors and workloads.

import { readFileSync } from "node:fs";

/** @param {string} path From the top of the repository. */
export function read(path) {
  return readFileSync(new URL(`../../${path}`, import.meta.url), "utf8").trim();
}

/**
 * @param {string} name
 * @returns {any[]}
 */
export function vectors(name) {
  return read(`tests/vectors/${name}.jsonl`)
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** @returns {[string, string][]} */
export function samples() {
  const transfer = read("examples/transfer.hex");
  const preflights = vectors("preflight");
  /** @param {string} name */
  const bundle = (name) => preflights.find((row) => row.chain === "p" && row.name === name).bundle;
  return [
    ["Transfer", JSON.stringify({ jsonrpc: "2.0", result: { tx: transfer, encoding: "hex" }, id: 1 })],
    ["New validator", bundle("AddPermissionlessValidatorTx: least stake on mainnet").tx],
    ["Warp message in a transaction", bundle("RegisterL1ValidatorTx: fee exact").tx],
    ["Block", read("workloads/p-block.hex")],
    ["Fee too low", JSON.stringify(bundle("BaseTx: fee one short"))],
    ["Cut short", transfer.slice(0, 880)],
  ];
}
