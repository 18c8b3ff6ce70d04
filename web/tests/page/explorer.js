// The page's bytes beside their fields, its search, and its editor.

import assert from "node:assert/strict";
import { test } from "node:test";

import { codec } from "../../scripts/built.js";
import { read, vectors } from "../../scripts/vectors.js";
import { edit, openFile, openForEachTest, page, paste, press, shows, trouble } from "../browser.js";

const TRANSFER = read("workloads/x-transfer.hex");
const TRANSFER_ID = "2fQNcM4yTnBKg8zaZEZGqHNakGrQ8e4B8fbw7RuuzAjHfJ6Xq9";

openForEachTest();

const litBytes = async () => (await page.locator(".run.lit").allTextContents()).join("").replaceAll(" ", "");

/** @returns {any} */
const decoded = (hex = TRANSFER) => codec.decode(hex);

test("a pasted reply shows what it is and who pays whom", async () => {
  await paste({ result: { tx: `0x${TRANSFER}` } });
  await shows("#title", "X-Chain tx on mainnet, 540 bytes");
  await shows("#id", TRANSFER_ID);
  await shows("#summary .entry", /X-avax1l689nxz5u237jsyqde72uhcdnhu3amsn47y0a3\s*0.000177498 AVAX/);
});

test("a P-Chain block of 2 MiB is read", async () => {
  const { value } = decoded(vectors("signed").find((row) => row.name === "CreateChainTx").hex);
  value.unsignedTx.genesisData = "0x" + "61".repeat(2_090_000);
  const block = { type: "BanffStandardBlock", time: 0, parentID: TRANSFER_ID, height: 1, txs: [value] };
  await openFile(codec.encode(block, { chain: "p", as: "block" }));
  await shows("#title", /P-Chain block on .*, 2,09\d,\d{3} bytes/);
});

test("pointing at a byte lights its field, and pointing at a field its bytes", async () => {
  await paste(TRANSFER);
  await page.locator(".run", { hasText: "02 b5 5a" }).hover();
  assert.match(await page.locator("#fields .lit").innerText(), /amount\s*0.000177498 AVAX/);
  await shows("#detail", "unsignedTx.outputs[0].output.amount");
  await page.locator("#fields .row", { hasText: "blockchainID" }).hover();
  assert.equal(await litBytes(), TRANSFER.slice(20, 84));
});

test("the keyboard alone moves through fields and bytes", async () => {
  await paste(read("examples/transfer.hex"));
  await shows("#verdict", "well formed");
  await page.getByRole("button", { name: "Copy link" }).focus();
  for (const key of ["Tab", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  assert.match(await page.locator("#fields .lit").innerText(), /networkID/);
  for (const key of ["Tab", "ArrowUp"]) await page.keyboard.press(key);
  assert.equal(await litBytes(), "00000000");
  for (const key of ["ArrowLeft", "ArrowLeft", "ArrowDown"]) await page.keyboard.press(key);
  await shows("#detail code", /^credentials$/);
  assert.equal(await page.getAttribute("#fields", "aria-activedescendant"), await page.getAttribute("#fields .lit", "id"));
});

test("fields are found by their name, their meaning or their bytes", async () => {
  await paste(TRANSFER);
  await page.fill("#search", "AMOUNT");
  await shows("#matches", "1 of 4");
  await page.press("#search", "Enter");
  await shows("#detail code", "unsignedTx.outputs[1].output.amount");
  for (const wanted of ["0.000177498", "0x02b55a"]) {
    await page.fill("#search", wanted);
    await shows("#matches", "1 of 1");
    assert.equal(await litBytes(), "000000000002b55a");
  }
  await page.fill("#search", "no such thing");
  await shows("#matches", "no field fits");
});

test("a cut transaction shows where it stops", async () => {
  await paste(TRANSFER.slice(0, 300));
  await shows("#title", "Not a whole X-Chain tx");
  await shows("#messages .error", "the input ends early");
  assert.equal(await litBytes(), TRANSFER.slice(252, 300));
  await shows("#bytes", "the input ends here");
  assert.ok(await page.isHidden("#summary"));
  await press("Cut short");
  await shows("#title", "Not a whole X-Chain tx, 314 bytes");
});

test("a finding links to its field, in a block too", async () => {
  const block = decoded(read("workloads/p-block.hex"));
  block.value.txs[40].unsignedTx.memo = `0x${"ab".repeat(257)}`;
  block.value.txs = block.value.txs.slice(38, 42);
  await paste(codec.encode(block));
  await shows("#verdict", /^\d+ violations?$/);
  await page.locator("#review .violation button", { hasText: "txs[2].unsignedTx.memo" }).click();
  await shows("#detail code", "txs[2].unsignedTx.memo");
  assert.match(await litBytes(), /^00000101(ab)+$/);
});

test("edited JSON becomes bytes, and bad JSON says where", async () => {
  await paste(TRANSFER);
  await edit((json) => json.replace('"177498"', '"lots"'));
  await shows("#json-error", "unsignedTx.outputs[0].output.amount");
  await edit((json) => json.replace('"lots"', '"5"'));
  await shows("#summary .sum", "0.000000005 AVAX");
  assert.equal(decoded(await page.inputValue("#input")).value.unsignedTx.outputs[0].output.amount, "5");
});

test("markup in the data stays text, and the policy forbids the rest", async () => {
  const markup = "<img src=x onerror=alert(1)><b id=injected>";
  const tx = decoded(vectors("signed").find((row) => row.name === "CreateAssetTx").hex);
  Object.assign(tx.value.unsignedTx, { name: markup, memo: `0x${Buffer.from(markup).toString("hex")}` });
  await paste(codec.encode(tx));
  await shows("#summary code", `memo: "${markup}"`);
  await page.locator("#review button", { hasText: "unsignedTx.name" }).first().click();
  await shows("#detail", markup);
  await paste(JSON.stringify({ error: { message: markup } }));
  await shows("#messages", markup);
  assert.equal(await page.locator("img, #injected").count(), 0);
  assert.deepEqual(trouble, []);

  await assert.rejects(page.evaluate((text) => document.body.append(document.createRange().createContextualFragment(text)), markup), /TrustedHTML/);
  await assert.rejects(page.evaluate(() => fetch("data:,")));
  await page.close();
  trouble.length = 0;
});

test("a block of 256 KiB is all there, in few elements", async () => {
  const block = decoded(read("workloads/p-block.hex"));
  block.value.txs = Array.from({ length: 428 }, (_, index) => block.value.txs[index % 64]);
  const buffer = Buffer.from(codec.encode(block, { to: "raw" }));
  assert.ok(buffer.length > 254 << 10);
  await openFile(buffer);
  await shows("#summary .more", "423 left");
  await page.press("#bytes", "End");
  await shows("#detail code", /^txs\[427\]\.credentials/);
  assert.ok((await page.locator("*").count()) < 1500);
});
