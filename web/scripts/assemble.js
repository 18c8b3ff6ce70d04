// assemble.js OUT: puts the package and the page together in OUT, from the generated modules.

import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

import * as describer from "../generated/describe/codec.js";
import * as crate from "./crate.js";

const [out] = process.argv.slice(2);
/** @param {string} entry */
const module = (entry) => readFileSync(`generated/${entry}/codec_bg.wasm`);

describer.initSync({ module: module("describe") });
/** @type {{types: string} & Pick<typeof SITE, "readings" | "networks">} */
const { types, readings, networks } = JSON.parse(describer.ask("", new Uint8Array(), 0));
writeFileSync("generated/values.d.ts", types);

writePackage(join(out, "package"));
writeFileSync(join(out, "index.html"), page());

/** @param {string} folder */
function writePackage(folder) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  // Splitting gives both entries the same `CodecError`.
  buildSync({ entryPoints: ["package/api.js", "package/small.js"], bundle: true, splitting: true, format: "esm", outdir: folder });
  const copied = readdirSync("package").filter((name) => name.endsWith(".d.ts") || name.endsWith("node.js"));
  for (const name of copied) copyFileSync(`package/${name}`, join(folder, name));
  for (const name of ["LICENSE-APACHE", "LICENSE-MIT"]) copyFileSync(`../${name}`, join(folder, name));
  if (crate.readme) copyFileSync(crate.readme, join(folder, "README.md"));

  const manifest = { ...crate.identity, ...JSON.parse(readFileSync("package/package.json", "utf8")) };
  const made = { "package.json": `${JSON.stringify(manifest, null, 2)}\n`, "values.d.ts": types, "codec.wasm": module("full"), "small.wasm": module("small") };
  for (const [name, content] of Object.entries(made)) writeFileSync(join(folder, name), content);
}

/** One file with everything in it works from a disk too, and its policy can forbid every request. */
function page() {
  const samples = Object.entries(crate.samples).map(([name, input]) => [name, typeof input === "string" ? input : JSON.stringify(input)]);
  const style = readFileSync("page/style.css", "utf8");
  const script = bundled("page/main.js", { WORKER: bundled("page/worker.js"), SITE: { samples, readings, networks, command: crate.command } });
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

  const title = crate.title.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  /** @type {Record<string, string>} */
  const pieces = { title, policy, style, script, module: gzipSync(module("full"), { level: 9 }).toString("base64") };
  return readFileSync("page/index.html", "utf8").replace(/\{\{(\w+)\}\}/g, (_, name) => pieces[name]);
}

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
