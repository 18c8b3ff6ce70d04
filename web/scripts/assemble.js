// Puts the package and the page together in dist/, from the generated module.

import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

import { samples } from "./samples.js";

const MODULE = "generated/codec_bg.wasm";

mkdirSync("dist/package", { recursive: true });
buildSync({ entryPoints: ["package/api.js"], bundle: true, format: "esm", outdir: "dist/package" });
for (const name of ["package.json", "node.js", "types.d.ts", "README.md"]) {
  copyFileSync(`package/${name}`, `dist/package/${name}`);
}
for (const name of ["LICENSE-APACHE", "LICENSE-MIT"]) copyFileSync(`../${name}`, `dist/package/${name}`);
copyFileSync(MODULE, "dist/package/codec.wasm");

/**
 * @param {string} entry
 * @param {Record<string, unknown>} constants
 */
function bundled(entry, constants = {}) {
  const define = Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]));
  // The worker is handed its module, so it never looks for one beside itself.
  define["import.meta.url"] = "undefined";
  return buildSync({ entryPoints: [entry], bundle: true, write: false, define }).outputFiles[0].text;
}

// One file with everything in it works from a disk too, and its policy can forbid every request.
const style = readFileSync("page/style.css", "utf8");
const script = bundled("page/main.js", { WORKER: bundled("page/worker.js"), SAMPLES: samples() });
/** @param {string} text */
const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
const policy = [
  "default-src 'none'",
  `script-src ${hash(script)} 'wasm-unsafe-eval'`,
  `style-src ${hash(style)}`,
  "img-src data:",
  "worker-src blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "require-trusted-types-for 'script'",
  "trusted-types worker",
].join("; ");

/** @type {Record<string, string>} */
const pieces = { policy, style, script, module: gzipSync(readFileSync(MODULE), { level: 9 }).toString("base64") };
const page = readFileSync("page/index.html", "utf8").replace(/\{\{(\w+)\}\}/g, (_, name) => pieces[name]);
writeFileSync("dist/index.html", page);
