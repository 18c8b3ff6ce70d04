// A fork's package and page, over Camino's chain alone.

import assert from "node:assert/strict";
import { test } from "node:test";

import { read, vectors } from "../scripts/vectors.js";
import { openForEachTest, page, paste, shows } from "./browser.js";

const DIST = new URL("../../examples/camino/web/dist/", import.meta.url);
const ROWS = vectors("camino").filter((row) => !("refused" in row));

openForEachTest(new URL("index.html", DIST).href);

test("both entries read and write the fork's types, and the package declares them", async () => {
  for (const file of ["node.js", "small-node.js"]) {
    const entry = await import(new URL(`package/${file}`, DIST).href);
    for (const { hex, chain, kind, name } of ROWS) {
      assert.equal(entry.encode(entry.decode(hex, { chain, as: kind }), { to: "hexnc" }), `0x${hex}`, name);
    }
    assert.throws(() => entry.decode(read("examples/transfer.hex"), { chain: "x", as: "tx" }), entry.CodecError);
  }
  assert.match(read("examples/camino/web/dist/package/values.d.ts"), /export type DepositTx = \{.*depositOfferID: Id/);
  assert.equal(JSON.parse(read("examples/camino/web/dist/package/package.json")).name, "camino-web");
});

test("the page has the fork's name, and reviews its transactions", async () => {
  assert.equal(await page.title(), "Camino bytes, explained");
  await paste(ROWS.find(({ name }) => name.includes("deposit")).hex);
  await shows("#title", /P-Chain tx on (camino|columbus|kopernikus)/);
  await shows("#summary", "DepositTx");
});
