// The page's ways in: each gives the same answer, and none leaves anything behind for the next input.

import assert from "node:assert/strict";
import { test } from "node:test";

import { codec } from "../../scripts/built.js";
import { read, vectors } from "../../scripts/vectors.js";
import { copied, dropFile, edit, openEditor, openFile, openForEachTest, page, PAGE, paste, press, shows } from "../browser.js";
import { payee, signed, unsigned } from "../payment.js";

const TRANSFER = read("examples/transfer.hex");
const TRANSFER_ID = String(codec.one.decode(TRANSFER).id);
const KEY = "PrivateKey-ewoqjP7PxY4yr3iLTpLisriqt94hdyDFNgchSxGGztUrTXtNN";

openForEachTest();

test("a bundle gets the same preflight whether it is pasted, dropped or opened", async () => {
  const { bundle } = vectors("preflight").find((row) => row.chain === "p" && codec.one.preflight(row.bundle).violations[0]?.rule === "fee-too-low");
  const utf16 = (/** @type {object} */ input) => openFile(Buffer.from(`\ufeff${JSON.stringify(input)}`, "utf16le"));
  const answers = new Set();
  for (const giveIn of [paste, dropFile, openFile, utf16]) {
    await page.reload();
    await giveIn(bundle);
    await shows("#review .violation", "fee-too-low");
    answers.add(await page.innerText("#result"));
  }
  assert.equal(answers.size, 1);
});

test("a good getUTXOs reply shows no error", async () => {
  for (const utxos of [signed.utxos, [...signed.utxos, payee.utxo("x", 5n)]]) {
    await page.reload();
    await paste({ jsonrpc: "2.0", result: { numFetched: "1", utxos, endIndex: { address: payee.x, utxo: TRANSFER_ID }, encoding: "hex" }, id: 1 });
    await shows("#title", "X-Chain utxo on mainnet");
    await page.waitForSelector("#editor");
    assert.equal(await page.locator("#result :is(.error, .violation):visible").count(), 0);
  }
});

test("neither an edit nor a choice sets the kind of the next input", async () => {
  await press("Warp message");
  await shows("#title", "warp");
  await edit((json) => json.replace(/"networkID": \d+/, '"networkID": 12345'));
  await shows("#title", "on local");
  assert.deepEqual([await page.inputValue("#chain"), await page.inputValue("#as")], ["", ""]);

  await press("Options");
  await page.selectOption("#chain", "p");
  await shows("#options", "1 set");
  await paste(TRANSFER);
  await shows("#title", "X-Chain tx on fuji");
  assert.equal(await page.innerText("#options"), "Options");
});

test("where the command would name a flag or a cargo feature, there is a button", async () => {
  /** @param {string} button */
  async function offers(button) {
    await shows("#result button", button);
    assert.doesNotMatch(await page.innerText("#result"), /--[a-z]|feature/);
  }
  const utxo = codec.one.decode(signed.utxos[0], { chain: "x", as: "utxo" });
  await paste(codec.encode({ ...utxo.value, assetID: TRANSFER_ID }, { chain: "x", as: "utxo" }));
  await offers("Read as X-Chain utxo");
  await press("Read as X-Chain utxo");
  await offers("fuji");
  await press("fuji");
  await shows("#fields", "-fuji1");

  await paste(`${TRANSFER}\n${signed.tx}`);
  await offers("Read each line apart");
  await press("Read each line apart");
  await shows("#item", "2 of 2");

  await paste(signed.tx);
  await offers("Give the UTXOs");
  await press("Give the UTXOs");
  await page.keyboard.insertText(JSON.stringify({ result: { utxos: signed.utxos } }));
  await page.keyboard.press("Tab");
  await shows("#verdict", "passes preflight");

  await press("New validator");
  await offers("Copy a command that can");
  assert.match(await copied("Copy a command that can"), /^echo 0x[0-9a-f]+ \| avax-codec check$/);
});

test("a private key is cleared from the screen, however it comes", async () => {
  const inOptions = async (/** @type {string} */ key) => {
    await press("Options");
    await page.fill("#utxos", key);
  };
  for (const giveIn of [paste, dropFile, openFile, inOptions]) {
    for (const input of [KEY, JSON.stringify({ tx: TRANSFER, privateKey: KEY })]) {
      await page.reload();
      await giveIn(input);
      await shows("#messages", "has been cleared");
      const boxes = await page.locator("textarea, input").evaluateAll((all) => all.map((box) => /** @type {HTMLInputElement} */ (box).value));
      assert.doesNotMatch(boxes.join() + (await page.innerText("body")), /ewoq/);
    }
  }
});

test("32 bytes of hex come with a caution, and an ID in CB58 does not", async () => {
  const { hex } = codec.convert(TRANSFER_ID);
  for (const input of [hex, `PRIVATE_KEY=${hex}`, { privateKey: hex }, Buffer.from(hex.slice(2), "hex")]) {
    await openFile(input);
    await shows("#messages .warning", "private key");
    await press("Clear it");
    await page.waitForSelector("#intro");
    assert.deepEqual([await page.inputValue("#input"), await page.innerText("#result")], ["", ""]);
  }
  await paste(TRANSFER_ID);
  await shows("#title", "An ID");
  assert.equal(await page.innerText("#messages"), "");
});

test("a link is made only on request, and holds the input in its fragment", async () => {
  for (const input of [signed, codec.encode(codec.one.decode(TRANSFER), { to: "raw" })]) {
    await page.reload();
    await openFile(input);
    await page.waitForSelector("#review");
    const answer = await page.innerText("#review");
    assert.equal(page.url(), PAGE);
    const link = await copied("Copy link");
    assert.ok(link.startsWith(`${PAGE}#`));
    await page.goto("about:blank");
    await page.goto(link);
    await page.waitForSelector("#review");
    assert.deepEqual([await page.innerText("#review"), page.url()], [answer, PAGE]);
  }
});

test("it reads its own JSON", async () => {
  for (const sample of ["Transfer", "Block", "Warp message"]) {
    await page.reload();
    await press(sample);
    await openEditor();
    const [heading, json] = [await page.innerText("#title"), await copied("Copy JSON")];
    await page.reload();
    await paste(json);
    await shows("#title", heading);
    await shows("#id", JSON.parse(json).id);
  }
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

test("each item of a list can be chosen", async () => {
  const other = vectors("signed").find((row) => row.chain === "c");
  await paste(`id,tx\n1,${TRANSFER}\n2,${other.hex}\n`);
  await shows("#id", TRANSFER_ID);
  await page.selectOption("#item", { index: 1 });
  await shows("#summary code", other.id);
});

test("a list of decoded values is read too", async () => {
  await paste(codec.all.decode([signed.tx, TRANSFER]));
  await shows("#title", "on mainnet");
  await page.selectOption("#item", { index: 1 });
  await shows("#id", TRANSFER_ID);
});

test("a bundle in a list keeps its preflight, and stays chosen through an option and a link", async () => {
  await paste([read("workloads/p-block.hex"), unsigned, signed]);
  await shows("#messages", "item 1 of 3 alone");
  await page.selectOption("#item", { index: 2 });
  await shows("#verdict", "passes preflight");
  await press("Options");
  await page.fill("#network", "fuji");
  await page.keyboard.press("Tab");
  await shows("#review .violation", "wrong-network");
  await shows("#messages", "item 3 of 3 alone");
  const link = await copied("Copy link");
  await page.goto("about:blank");
  await page.goto(link);
  await shows("#messages", "item 3 of 3 alone");
});
