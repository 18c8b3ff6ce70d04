// The package as a user gets it: packed, installed in an empty project, type-checked and bundled.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

import { buildSync } from "esbuild";

import { codec } from "../../scripts/built.js";
import { read, vectors } from "../../scripts/vectors.js";
import { browser } from "../browser.js";
import { payer } from "../payment.js";

/** @param {string} path */
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const project = mkdtempSync(join(tmpdir(), "avax-codec-"));
after(() => rmSync(project, { recursive: true }));

/** @param {string[]} words */
function run([program, ...words]) {
  const { status, stdout, stderr } = spawnSync(program, words, { cwd: project, encoding: "utf8" });
  assert.equal(status, 0, stdout + stderr);
  return stdout.trim();
}

/**
 * @param {string} name
 * @param {string} text
 */
function write(name, text) {
  writeFileSync(join(project, name), text);
  return name;
}

/** @param {string[]} words */
const typeCheck = (words) => run([here("../../node_modules/.bin/tsc"), "--noEmit", "--strict", ...words]);

/**
 * What a script logs in Chromium, once esbuild has bundled it.
 * @param {string} file
 */
async function loggedInBrowser(file) {
  const outfile = join(project, "site/main.js");
  buildSync({ entryPoints: [join(project, file)], outfile, bundle: true, format: "esm", loader: { ".wasm": "file" } });
  write("site/index.html", '<!doctype html><script type="module" src="main.js"></script>');
  const page = await browser.newPage();
  await page.route("**", (route) => route.fulfill({ path: join(project, "site", new URL(route.request().url()).pathname) }).catch(() => route.abort()));
  const logged = new Promise((resolve) => {
    page.on("console", (message) => message.type() === "log" && resolve(message.text()));
    page.on("pageerror", (error) => resolve(error.message));
  });
  await page.goto("http://dapp.test/index.html");
  return logged;
}

write("package.json", '{"type": "module"}');
run(["npm", "install", "--offline", "--no-audit", "--no-fund", `./${run(["npm", "pack", "--silent", here("../../dist/package")])}`]);
const examples = [...read("web/package/README.md").matchAll(/```ts\n([^]*?)```/g)].map(([, code], index) => write(`example${index}.ts`, code));
const [first, flow, smallEntry, forEsbuild] = examples;

/** @param {string} file */
function compiled(file) {
  buildSync({ entryPoints: [join(project, file)], outdir: project, format: "esm" });
  return join(project, file.replace(".ts", ".js"));
}

test("the README's examples pass tsc --strict, as Node and as a bundler resolve them", () => {
  assert.equal(examples.length, 4);
  for (const module of ["nodenext", "preserve"]) typeCheck(["--module", module, ...examples]);
});

test("the README's examples run in Node", async () => {
  assert.match(run(["node", compiled(first)]), /^\w{49,50} 1700685141\n0x0{10}13/);
  assert.match(run(["node", compiled(smallEntry)]), /^\w{49,50} AdvanceTimeTx$/);

  const { delegate } = await import(pathToFileURL(compiled(flow)).href);
  const utxos = [payer.utxo("p", 30_000_000_000n)];
  const tx = await delegate(payer, "NodeID-6Y3kysjF9jnHnYkdS9yGAuoHyae2eNmeV", { result: { utxos } }, "1");
  const { valid, warnings } = codec.one.preflight(tx, { utxos, gasPrice: 1 });
  assert.deepEqual([valid, warnings, codec.one.summary(tx).staked[0].amount], [true, [], "25000000000"]);
});

test("under esbuild it runs with the README's line, and without it says what is missing", async () => {
  assert.equal(await loggedInBrowser(forEsbuild), codec.networks().join());
  assert.match(await loggedInBrowser(first), /give init\(\) its URL/);
  const small = `import { decode, init } from "avax-codec/small";
    import wasm from "avax-codec/small.wasm";
    await init(new URL(wasm, import.meta.url));
    console.log(decode("${read("examples/transfer.hex")}", { chain: "x", as: "tx" }).id);`;
  assert.equal(await loggedInBrowser(write("small.ts", small)), codec.one.decode(read("examples/transfer.hex")).id);
});

test("every vector's value has its generated type, which refuses a wrong one", () => {
  const rows = ["spec", "shapes", "signed"].flatMap(vectors).filter((row) => "value" in row && !/[A-Z]/.test(row.kind));
  const lines = rows
    .map(({ hex, chain, kind }) => codec.one.decode(hex, { chain, as: kind }))
    .map(({ chain, kind, value }) => `(${JSON.stringify(value)}) satisfies Values["${chain}"]["${kind}"];`);
  assert.ok(lines.length > 100);
  const wrong = ["// @ts-expect-error", '({ typeID: 19, type: "AdvanceTimeTx", time: 5 }) satisfies Values["p"]["unsigned-tx"];'];
  typeCheck(["--module", "nodenext", write("values.ts", ['import type { Values } from "avax-codec";', ...lines, ...wrong].join("\n"))]);
});

test("a program that takes any answer for an array, and any value for `any`, still checks and runs", () => {
  const program = `import { decode } from "avax-codec";
    const block = decode("${read("workloads/p-block.hex")}");
    if (!Array.isArray(block)) console.log(block.kind, block.value.txs.length);`;
  assert.equal(run(["node", write("untyped.js", program)]), "block 64");
  typeCheck(["--allowJs", "--checkJs", "--module", "nodenext", "untyped.js"]);
});
