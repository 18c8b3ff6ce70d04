// The page in a real browser, opened from the disk with the network switched off.

import assert from "node:assert/strict";
import { after, afterEach, beforeEach, test } from "node:test";

import { chromium } from "playwright-core";

import { read, samples, vectors } from "../scripts/samples.js";
import { codec } from "./built.js";

const PAGE = new URL("../dist/index.html", import.meta.url).href;
const TRANSFER = read("workloads/x-transfer.hex");
const PRUDENT_TRANSFER = read("examples/transfer.hex");
const TRANSFER_ID = "2fQNcM4yTnBKg8zaZEZGqHNakGrQ8e4B8fbw7RuuzAjHfJ6Xq9";

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
after(() => browser.close());

/** @type {import("playwright-core").Page} */
let page;
/** @type {string[]} Any request for more than the page itself, and any error that it logs. */
let trouble;

beforeEach(async () => {
  const context = await browser.newContext({ offline: true, viewport: { width: 1280, height: 900 } });
  [page, trouble] = [await context.newPage(), []];
  context.on("request", (request) => {
    if (request.url() !== PAGE && !/^(blob|data):/.test(request.url())) trouble.push(request.url());
  });
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
  await page.goto(PAGE);
});

afterEach(async () => {
  await page.context().close();
  assert.deepEqual(trouble, []);
});

/**
 * @param {string} selector
 * @param {string | RegExp} hasText
 */
const shows = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();

/** @param {string} text */
async function paste(text) {
  await page.focus("#input");
  await page.keyboard.press("Control+A");
  await page.keyboard.insertText(text);
}

const litBytes = async () => (await page.locator(".run.lit").allTextContents()).join("").replaceAll(" ", "");

/** @returns {any} */
const decoded = (hex = TRANSFER) => codec.decode(hex);

test("a pasted reply shows what it is and who pays whom", async () => {
  await paste(JSON.stringify({ result: { tx: `0x${TRANSFER}` } }));
  await shows("#title", "X-Chain tx on mainnet, 540 bytes");
  await shows("#id", TRANSFER_ID);
  await shows("#summary .entry", /X-avax1l689nxz5u237jsyqde72uhcdnhu3amsn47y0a3\s*0.000177498 AVAX/);
  await shows("#findings", "it burns 2.00029758 AVAX");
  await paste(PRUDENT_TRANSFER);
  await shows("#findings .valid", "Well formed");
});

test("a Songbird transaction is shown in its own coin, and a P-Chain block of 2 MiB is read", async () => {
  const [fuji, songbird] = ["U8iRqJoiJm8xZHAacmvYyZVwqQx6uDNtQeP3CQ6fcgQk3JqnK", "1S3PSi4VsVpD8iK2vdykuajxVeuCV2xhjPSkQ4K88mqWGozMP"];
  const { bundle } = vectors("preflight").find((row) => row.chain === "p" && JSON.stringify(decoded(row.bundle.tx)).includes(fuji));
  await paste(String(codec.encode(JSON.stringify(decoded(bundle.tx)).replaceAll(fuji, songbird))));
  await shows("#title", "P-Chain tx on songbird");
  await shows("#summary .entry", /P-songbird1\w+[^]*\d SGB/);

  const { value } = decoded(vectors("signed").find((row) => row.name === "CreateChainTx").hex);
  value.unsignedTx.genesisData = "0x" + "61".repeat(2_090_000);
  const block = { type: "BanffStandardBlock", time: 0, parentID: fuji, height: 1, txs: [value] };
  const buffer = Buffer.from(String(codec.encode(block, { chain: "p", as: "block" })));
  await page.setInputFiles("input[type=file]", { name: "block.hex", mimeType: "text/plain", buffer });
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
  await paste(PRUDENT_TRANSFER);
  await shows("#verdict", "well formed");
  await page.focus("#open");
  for (const key of ["Tab", "Tab", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  assert.match(await page.locator("#fields .lit").innerText(), /networkID/);
  for (const key of ["Tab", "ArrowUp"]) await page.keyboard.press(key);
  assert.equal(await litBytes(), "00000000");
  for (const key of ["ArrowLeft", "ArrowLeft", "ArrowDown"]) await page.keyboard.press(key);
  await shows("#detail code", /^credentials$/);
  assert.equal(await page.getAttribute("#fields", "aria-activedescendant"), await page.getAttribute("#fields .lit", "id"));
});

test("a cut transaction shows where it stops", async () => {
  await paste(TRANSFER.slice(0, 300));
  await shows("#title", "Not a whole X-Chain tx");
  await shows("#messages .error", "the input ends early");
  assert.equal(await litBytes(), TRANSFER.slice(252, 300));
  await shows("#bytes", "the input ends here");
  assert.ok(await page.isHidden("#summary"));
});

test("a finding links to its field, in a block too", async () => {
  const block = decoded(read("workloads/p-block.hex"));
  block.value.txs[40].unsignedTx.memo = `0x${"ab".repeat(257)}`;
  block.value.txs = block.value.txs.slice(38, 42);
  await paste(codec.encode(block));
  await shows("#verdict", /^\d+ violations?$/);
  await page.locator("#findings .violation button", { hasText: "txs[2].unsignedTx.memo" }).click();
  await shows("#detail code", "txs[2].unsignedTx.memo");
  assert.match(await litBytes(), /^00000101(ab)+$/);
});

test("edited JSON becomes bytes, and bad JSON says where", async () => {
  await paste(TRANSFER);
  await page.click("#editor summary");
  await page.waitForFunction(() => /** @type {HTMLTextAreaElement} */ (document.querySelector("#json")).value);
  const json = await page.inputValue("#json");
  await page.fill("#json", json.replace('"177498"', '"lots"'));
  await page.click("#encode");
  await shows("#json-error", "unsignedTx.outputs[0].output.amount");
  await page.fill("#json", json.replace('"177498"', '"5"'));
  await page.press("#json", "Control+Enter");
  await shows("#summary .amount", "0.000000005 AVAX");
  assert.equal(decoded(await page.inputValue("#input")).value.unsignedTx.outputs[0].output.amount, "5");
});

test("markup in the data stays text, and the policy forbids the rest", async () => {
  const markup = "<img src=x onerror=alert(1)><b id=injected>";
  const tx = decoded(vectors("signed").find((row) => row.name === "CreateAssetTx").hex);
  Object.assign(tx.value.unsignedTx, { name: markup, memo: `0x${Buffer.from(markup).toString("hex")}` });
  await paste(codec.encode(tx));
  await shows("#summary code", `memo: "${markup}"`);
  await page.locator("#findings button", { hasText: "unsignedTx.name" }).first().click();
  await shows("#detail", markup);
  await paste(JSON.stringify({ error: { message: markup } }));
  await shows("#messages", markup);
  assert.equal(await page.locator("img, #injected").count(), 0);
  assert.deepEqual(trouble, []);

  await assert.rejects(page.evaluate((text) => document.body.append(document.createRange().createContextualFragment(text)), markup), /TrustedHTML/);
  await assert.rejects(page.evaluate(() => fetch("data:,")));
  await page.close();
  trouble = [];
});

test("bad and oversized input get the command's message, and the page goes on", async () => {
  await paste("0x00zz");
  await shows("#messages", "'z' at line 1, column 5 is not a hex digit");
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(257 << 20)], "huge.bin"));
    document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
  });
  await shows("#messages", "the input is over the limit of 256 MiB");
  await paste("NodeID-6Y3kysjF9jnHnYkdS9yGAuoHyae2eNmeV");
  await shows("#name", "0x3cb7d3842e8cee6a0ebd09f1fe884f6861e1b29c");
});

test("a block of 256 KiB is all there, in few elements", async () => {
  const block = decoded(read("workloads/p-block.hex"));
  block.value.txs = Array.from({ length: 428 }, (_, index) => block.value.txs[index % 64]);
  const buffer = Buffer.from(codec.encode(block, { to: "raw" }));
  assert.ok(buffer.length > 254 << 10);
  await page.setInputFiles("#file", { name: "block.bin", mimeType: "application/octet-stream", buffer });
  await shows("#summary .more", "423 left");
  await page.press("#bytes", "End");
  await shows("#detail code", /^txs\[427\]\.credentials/);
  assert.ok((await page.locator("*").count()) < 1500);
});

test("each item of a list can be chosen", async () => {
  const other = vectors("signed").find((row) => row.chain === "c");
  await paste(`id,tx\n1,${TRANSFER}\n2,${other.hex}\n`);
  await shows("#id", TRANSFER_ID);
  await page.selectOption("#item", { index: 1 });
  await shows("#summary code", other.id);
});

test("every sample opens, and fits a phone", async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  const expected = ["X-Chain tx", "AddPermissionlessValidatorTx", "RegisterL1Validator", "P-Chain block", "fee-too-low", "Not a whole"];
  for (const [index, [name]] of samples().entries()) {
    await page.getByRole("button", { name, exact: true }).click();
    await shows("#result", expected[index]);
    await shows("#result", index < 5 ? /Who pays whom.*Burns/s : "error");
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), name);
  }
});
