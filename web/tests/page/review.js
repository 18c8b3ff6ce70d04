// What the page says of a transaction: its verdict, its signers, and who gains and loses.

import assert from "node:assert/strict";
import { test } from "node:test";

import { codec } from "../../scripts/built.js";
import { read, vectors } from "../../scripts/vectors.js";
import { copied, edit, openForEachTest, page, paste, press, shows } from "../browser.js";
import { payee, payer, signed, unsigned } from "../payment.js";

/** What each sample's verdict is. The last sample is cut short, and has none. */
const VERDICTS = {
  Transfer: "well formed, signers not checked",
  "Delegation to sign": "not signed yet",
  "New validator": "not fully checked",
  Block: "well formed, signers not checked",
  "Forgotten change": "1 warning, not signed yet",
  "Fee too low": "1 violation",
};

openForEachTest();

/** @param {string} json */
const payingMore = (json) => json.replace('"1500000000"', '"1600000000"').replace('"2499000000"', '"2399000000"');

/**
 * Whether green is the strongest part of the colour of each element that fits `selector`.
 * @param {string} selector
 */
async function greens(selector) {
  const colours = await page.locator(selector).evaluateAll((all) => all.map((element) => getComputedStyle(element).color));
  return colours.map((colour) => (colour.match(/\d+/g) ?? []).map(Number)).map(([red, green, blue]) => green > red && green > blue);
}

test("a signer is named only when the UTXOs show that it is an owner", async () => {
  await paste(signed);
  await shows("#verdict", "passes preflight");
  await shows(".signatures", new RegExp(`Signed by\\s*${payer.x}`));
  assert.deepEqual(await greens("#verdict"), [true]);

  await paste(signed.tx);
  await shows("#verdict", "signers not checked");
  assert.doesNotMatch(await page.innerText("#result"), /Signed by/);
  assert.deepEqual(await greens("#verdict"), [false]);
});

test("an edit voids the signatures until it is undone, and names no stranger as a signer", async () => {
  for (const input of [signed.tx, signed]) {
    await page.reload();
    await paste(input);
    await edit(payingMore);
    await shows("#verdict", "signatures void");
    await shows("#messages", "Your edit voided the signatures");
    assert.doesNotMatch(await page.innerText("#result"), /Signed by/);
    await edit(() => JSON.stringify(codec.one.decode(signed.tx)));
    await shows("#verdict", input === signed ? "passes preflight" : "well formed");
  }
});

test("JSON that was edited elsewhere is not taken as signed", async () => {
  await paste(payingMore(JSON.stringify(codec.one.decode(signed.tx))));
  await shows("#verdict", "changed since it was signed");
  await edit((json) => json);
  await page.waitForFunction(() => /** @type {HTMLTextAreaElement} */ (document.querySelector("#input")).value.startsWith("0x"));
  await page.waitForSelector('#result[aria-busy="false"]');
  await shows("#verdict", "changed since it was signed");
  const link = await copied("Copy link");
  await page.goto("about:blank");
  await page.goto(link);
  await shows("#verdict", "changed since it was signed");
});

test("an edit that puts back the signed bytes voids nothing", async () => {
  const json = JSON.stringify(codec.one.decode(signed.tx));
  await paste({ ...signed, tx: codec.encode(payingMore(json)) });
  await shows("#review .violation", "wrong-signer");
  await edit(() => json);
  await shows("#verdict", "passes preflight");
});

test("a bundle that passes only at its own time is not green", async () => {
  const [from, time] = [[payer.p], "2026-05-01"];
  const draft = codec.draft("delegate", { nodeID: "NodeID-6Y3kysjF9jnHnYkdS9yGAuoHyae2eNmeV", stake: "25", end: "2026-06-01" }, { from, time });
  await paste(await payer.signed(codec.one.fund(draft, { utxos: [payer.utxo("p", 30_000_000_000n)], gasPrice: 1, time })));
  await shows("#review .warning", /today a node would refuse it.*stake-duration/);
  assert.deepEqual(await greens("#verdict"), [false]);
});

test("a gas price alone leaves an import unchecked, and the button leads to the right box", async () => {
  const draft = codec.draft("import", { sourceChain: "X" }, { from: [payer.p] });
  const bundle = await payer.signed(codec.one.fund(draft, { importedUtxos: [payer.utxo("p", 1_000_000_000n)], gasPrice: 1 }));
  await paste(bundle.tx);
  await press("Options");
  await page.fill("#gasPrice", "1");
  await page.keyboard.press("Tab");
  await shows("#verdict", "not fully checked");
  await press("Give the imported UTXOs");
  await page.keyboard.insertText(bundle.importedUTXOs[0]);
  await page.keyboard.press("Tab");
  await shows("#verdict", "passes preflight");
});

test("a C-Chain export's signer is named by its account", async () => {
  const { c, account } = codec.addresses(payer.publicKey, { network: "mainnet" });
  const draft = codec.draft("export", { destinationChain: "X", exportedOutputs: `${payee.x}=1`, nonce: "0" }, { from: [c, account] });
  await paste(await payer.signed(codec.one.fund(draft, { gasPrice: "25gwei" })));
  await shows(".signatures", new RegExp(`Signed by\\s*${account}`, "i"));
});

test("a bundle that only lacks signatures is not signed yet, but a damaged signature is a violation", async () => {
  const emptied = codec.encode(JSON.stringify(codec.one.decode(unsigned.tx)).replace(/"0x0{130}"/, ""));
  for (const tx of [unsigned.tx, codec.one.summary(unsigned).bytesToSign, emptied]) {
    await page.reload();
    await paste({ ...unsigned, tx });
    await shows("#verdict", /^not signed yet$/);
    assert.equal(await page.locator("#result .violation").count(), 0);
  }
  await paste(unsigned);
  await shows(".signatures", new RegExp(`Still to sign\\s*${payer.x}`));

  const damaged = JSON.stringify(codec.one.decode(signed.tx)).replace(/0x[0-9a-f]{130}/, `0x${"ff".repeat(65)}`);
  await paste({ ...signed, tx: codec.encode(damaged) });
  await shows("#review .violation", "malformed-signature");
});

test("the sentence, the warnings and who gains and loses are in sight, on a laptop and on a phone", async () => {
  for (const viewport of [{ width: 1366, height: 768 }, { width: 375, height: 667 }]) {
    await page.setViewportSize(viewport);
    for (const [sample, verdict] of Object.entries(VERDICTS)) {
      await page.reload();
      await press(sample);
      await shows("#verdict", new RegExp(`^${verdict}$`));
      const parts = page.locator("#review .tx").first().locator(".sentence, .warning, .violation, .entry");
      const bottoms = await parts.evaluateAll((all) => all.map((element) => element.getBoundingClientRect().bottom + scrollY));
      assert.ok(bottoms.length >= 3 && Math.max(...bottoms) <= viewport.height, `${sample}: ${bottoms}`);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), sample);
    }
  }
});

test("a burn is never green", async () => {
  for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
    await page.emulateMedia({ colorScheme });
    await paste(read("workloads/x-transfer.hex"));
    await shows("#review .warning", "it burns 2.00029758 AVAX");
    assert.deepEqual(await greens("#verdict, .burn .sum"), [false, false, false]);
  }
});

test("the sample block is of today, with nothing to warn of", async () => {
  await press("Block");
  await shows("#review", "Transaction 3 of 3");
  await shows("#fields", /time\s*.*2026-12-18/);
  assert.doesNotMatch(await page.innerText("#result"), /warning|1970/);
});

test("IDs, bytes, addresses and the hash to sign can be copied", async () => {
  const { id, hashToSign } = codec.one.summary(unsigned);
  const expected = { "Copy ID": id, "Copy hex": unsigned.tx, [`Copy ${payee.x}`]: payee.x, "Copy the hash to sign": hashToSign };
  for (const [button, text] of Object.entries(expected)) {
    await page.reload();
    await paste(unsigned);
    assert.equal(await copied(button), text);
  }
});

test("a Songbird transaction is shown in its own coin", async () => {
  const [fuji, songbird] = ["fuji", "songbird"].map((name) => String(codec.network(name).avaxAssetID));
  const all = vectors("preflight").filter((row) => row.chain === "p").map((row) => JSON.stringify(codec.one.decode(row.bundle.tx)));
  await paste(codec.encode(String(all.find((json) => json.includes(fuji))).replaceAll(fuji, songbird)));
  await shows("#title", "P-Chain tx on songbird");
  await shows("#summary .entry", /P-songbird1\w+[^]*\d SGB/);
});
