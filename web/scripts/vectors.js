// The project's vectors and workloads, for the tests and the scripts.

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
