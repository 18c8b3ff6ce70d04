// What cargo says of the crate that is being built. The package and the page are named after it.

import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";

/**
 * @typedef {object} Manifest
 * @property {string} id
 * @property {string} name
 * @property {string} version
 * @property {string | null} description
 * @property {string | null} license
 * @property {string[]} keywords
 * @property {string | null} readme
 * @property {string} manifest_path
 * @property {{name: string, crate_types: string[]}[]} targets
 * @property {{"codec-web"?: {title?: string, command?: string}} | null} metadata
 */

/** @type {{packages: Manifest[], resolve: {root: string | null}}} */
const metadata = JSON.parse(readFileSync("generated/metadata.json", "utf8"));
const manifest = metadata.packages.find(({ id }) => id === metadata.resolve.root);
const cdylib = manifest?.targets.find((target) => target.crate_types.includes("cdylib"));
if (!manifest || !cdylib) throw new Error('the folder must hold a crate whose [lib] has crate-type = ["cdylib"]');

const { name, version, description, license, keywords } = manifest;
const folder = dirname(manifest.manifest_path);
const samplesFile = resolve(folder, "samples.json");

/** The WebAssembly file's name, less its extension. */
export const library = cdylib.name;
/** The keys that `package.json` takes from `Cargo.toml`. */
export const identity = { name, version, description: description ?? undefined, license: license ?? undefined, keywords };
export const readme = manifest.readme && resolve(folder, manifest.readme);
export const { title = name, command = name } = manifest.metadata?.["codec-web"] ?? {};
/** @type {Record<string, string | object>} What the page offers to start from, by name. */
export const samples = existsSync(samplesFile) ? JSON.parse(readFileSync(samplesFile, "utf8")) : {};
