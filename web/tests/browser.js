// Chromium for the tests: a page is opened from the disk, with the network switched off.

import assert from "node:assert/strict";
import { after, afterEach, beforeEach } from "node:test";

import { chromium } from "playwright-core";

export const PAGE = new URL("../dist/index.html", import.meta.url).href;

export const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
after(() => browser.close());

/** @type {import("playwright-core").Page} */
export let page;
/** @type {string[]} Any request for more than the page itself, and any error that it logs. */
export const trouble = [];

/** Gives each test of the calling file a fresh `page` at `url`, and fails a test that leaves `trouble`. */
export function openForEachTest(url = PAGE) {
  beforeEach(async () => {
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ offline: true, permissions, viewport: { width: 1280, height: 900 } });
    // The samples' stakes have an end, so the page is kept at the time that they were made.
    await context.clock.setSystemTime("2026-12-18T10:00:00Z");
    page = await context.newPage();
    context.on("request", (request) => {
      if (request.url().split("#")[0] !== url && !/^(blob|data):/.test(request.url())) trouble.push(request.url());
    });
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
    await page.goto(url);
  });
  afterEach(async () => {
    await page.context().close();
    assert.deepEqual(trouble.splice(0), []);
  });
}

/**
 * Waits until something that fits `selector` is in view with that text.
 * @param {string} selector
 * @param {string | RegExp} hasText
 */
export const shows = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();

/** @param {string} name */
export const press = (name) => page.getByRole("button", { name, exact: true }).first().click();

/** @param {unknown} input */
const text = (input) => (typeof input === "string" ? input : JSON.stringify(input));

/** @param {unknown} input */
export async function paste(input) {
  await page.focus("#input");
  await page.keyboard.press("Control+A");
  await page.keyboard.insertText(text(input));
}

/** @param {unknown} input */
export function openFile(input) {
  return page.setInputFiles("#file", { name: "input", mimeType: "text/plain", buffer: input instanceof Uint8Array ? Buffer.from(input) : Buffer.from(text(input)) });
}

/** @param {unknown} input */
export function dropFile(input) {
  return page.evaluate((content) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([content], "input"));
    document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }, text(input));
}

/** Opens the editor, and waits until it has the JSON. */
export async function openEditor() {
  if (await page.isHidden("#json")) await page.click("#editor summary");
  await page.waitForFunction(() => /** @type {HTMLTextAreaElement} */ (document.querySelector("#json")).value);
}

/**
 * Changes the JSON in the editor, and turns it into bytes.
 * @param {(json: string) => string} change
 */
export async function edit(change) {
  await openEditor();
  await page.fill("#json", change(await page.inputValue("#json")));
  await page.press("#json", "Control+Enter");
}

/**
 * Presses a button, and gives what that put on the clipboard.
 * @param {string} name
 */
export async function copied(name) {
  await page.evaluate(() => navigator.clipboard.writeText(""));
  await press(name);
  await shows("button", "Copied");
  return page.evaluate(() => navigator.clipboard.readText());
}
