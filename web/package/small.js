// The small entry: it decodes, encodes and explains a kind that the caller names.

import * as glue from "../generated/small/codec.js";
import { bytesOf, checkNames, CodecError, connect, encoder, fromHex, text } from "./common.js";

/** @import * as Api from "./small-types.d.ts" */

const OPTIONS = ["chain", "as", "network", "hrp", "to"];

const module = connect(glue, () => new URL("small.wasm", import.meta.url));
export const { init, initSync } = module;
export { CodecError };

/**
 * @param {string} question
 * @param {Uint8Array} input
 * @param {Partial<Api.Options>} [options]
 */
function ask(question, input, options = {}) {
  checkNames(options, OPTIONS);
  const { chain, as, network, hrp } = options;
  return module.ask([question, chain, as, network, hrp].join("\n"), input).answers[0];
}

/** @param {Api.Bytes} input */
function bytes(input) {
  const read = typeof input === "string" ? fromHex(input) : bytesOf(input);
  if (read) return read;
  throw new CodecError({ code: "unreadable", message: "the small entry takes only bytes or their hex" });
}

/** @type {typeof Api.decode} */
export const decode = (input, options) => ask("decode", bytes(input), options);

/** @type {typeof Api.explain} */
export const explain = (input, options) => ask("explain", bytes(input), options);

/** @type {(document: string | object, options?: Partial<Api.Options> & {to?: "hex" | "hexnc" | "raw"}) => any} */
export function encode(document, options) {
  const to = options?.to ?? "hex";
  if (!["hex", "hexnc", "raw"].includes(to)) throw new CodecError({ message: "to: it must be hex, hexnc or raw" });
  const hex = ask(to === "hex" ? "hex" : "hexnc", encoder.encode(text(document)), options);
  return to === "raw" ? fromHex(hex) : hex;
}
