// A link that holds the input in its fragment, which a browser never sends to a server.

import { NAMES } from "./choices.js";

/** @import { Values } from "./choices.js" */

/** Browsers take about twice this. */
const MAX_LINK = 1_000_000;

/**
 * A described network is trusted as the user's own, fee ceiling and all, so no link may bring one.
 * @param {Values} values
 */
export const describesNetwork = (values) => values.network?.includes("{") ?? false;

/**
 * @param {string | Uint8Array} data
 * @param {Values} values
 * @param {{item: number, wasChanged: boolean}} view Which item of a list is shown, and whether it was edited after it was signed.
 * @returns {string | undefined} Nothing if it would be too long.
 */
export function makeLink(data, values, { item, wasChanged }) {
  if (data.length > MAX_LINK) return undefined;
  /** @type {Record<string, string>} */
  const input = typeof data === "string" ? { input: data } : { file: btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join("")) };
  const link = `${withoutFragment()}#${new URLSearchParams({ ...values, ...(item > 0 && { item: String(item + 1) }), ...(wasChanged && { edited: "1" }), ...input })}`;
  return link.length > MAX_LINK ? undefined : link;
}

/** What the page's own address holds, if anything. It is then taken out, so that it is never stale. */
export function takeLink() {
  const fragment = new URLSearchParams(location.hash.slice(1));
  const data = fragment.get("input") ?? bytesOf(fragment.get("file"));
  if (data === undefined) return undefined;
  history.replaceState(null, "", withoutFragment());
  /** @type {Values} */
  const values = Object.fromEntries(NAMES.map((name) => [name, fragment.get(name) ?? ""]));
  const item = Math.max(parseInt(fragment.get("item") ?? "") || 1, 1) - 1;
  return { data, values: describesNetwork(values) ? { ...values, network: "" } : values, item, wasChanged: fragment.has("edited") };
}

const withoutFragment = () => location.href.split("#")[0];

/** @param {string | null} base64 */
function bytesOf(base64) {
  if (base64 === null) return undefined;
  try {
    return Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  } catch {
    // The link was cut short. The codec will say that the rest cannot be read.
    return base64;
  }
}
