// Finds the JSON that `decode` wrote in an input, for the heading that `encode` does not give back.

/** @import { Decoded } from "../package/types.d.ts" */

/**
 * The input as text. JSON's syntax is ASCII, so leaving out zero bytes reads UTF-16 too.
 * @param {string | Uint8Array} input
 */
const textIn = (input) => (typeof input === "string" ? input : new TextDecoder().decode(input.filter((byte) => byte !== 0)));

/**
 * Each element's JSON, if the input is a JSON array.
 * @param {string | Uint8Array} input
 * @returns {string[] | undefined}
 */
export function listIn(input) {
  try {
    const json = JSON.parse(textIn(input));
    return Array.isArray(json) ? json.map((each) => JSON.stringify(each, exactly)) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Refuses a number that parsing has rounded, so that other bytes are never shown for it.
 * @param {string} _
 * @param {unknown} value
 */
function exactly(_, value) {
  if (typeof value === "number" && !Number.isSafeInteger(value)) throw new RangeError();
  return value;
}

/**
 * The object in JSON that the codec has taken, which may have had a code fence or a prompt around it.
 * @param {string | Uint8Array} input
 * @returns {Partial<Decoded>}
 */
export function documentIn(input) {
  const text = textIn(input);
  return JSON.parse(text.slice(text.indexOf("{"), text.lastIndexOf("}") + 1) || "{}");
}
