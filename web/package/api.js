// The main entry: every question, on input in any form.

import * as glue from "../generated/full/codec.js";
import { bytesOf, checkNames, CodecError, connect, encoder, fromHex, text, toHex } from "./common.js";

/** @import * as Api from "./types.d.ts" */
/** @typedef {(input: Api.Input | undefined, options?: Api.Options) => any} Asking */

const LISTS = ["utxos", "importedUtxos", "authorities", "pay", "from"];
const NETWORK_OPTIONS = ["network", "hrp", "avaxAssetId", "xChainId", "cChainId", "helicon"];
const OPTIONS = ["chain", "as", "to", "time", "gasPrice", "change", "maxFee", ...NETWORK_OPTIONS, ...LISTS];

const module = connect(glue, () => new URL("codec.wasm", import.meta.url));
export const { init, initSync } = module;
export { CodecError };

/**
 * A name and its value, as the module takes them.
 * @param {string} name
 * @param {unknown} value
 */
function pair(name, value) {
  // Past 2⁵³ a number has lost digits already, and a fraction of AVAX is seldom what was written.
  if (typeof value === "number" && !Number.isSafeInteger(value)) {
    throw new CodecError({ message: `${name}: ${value} is not an exact whole number: give a string` });
  }
  const bytes = bytesOf(value);
  return [name, bytes ? toHex(bytes) : text(value)];
}

/**
 * @param {string} question
 * @param {Api.Input | undefined} input
 * @param {Api.Options} [options]
 * @param {string[][]} more Pairs that are the function's own arguments.
 */
function ask(question, input, { onNote, ...options } = {}, more = []) {
  checkNames(options, OPTIONS);
  const given = Object.entries(options).filter(([, value]) => value !== undefined && value !== null);
  const pairs = given.flatMap(([name, value]) => (LISTS.includes(name) ? [value].flat() : [value]).map((each) => pair(name, each)));
  const bytes = bytesOf(input) ?? encoder.encode(text(input ?? ""));
  const reply = module.ask(JSON.stringify([["question", question], ...pairs, ...more]), bytes);
  for (const note of reply.notes) onNote?.(note);
  return reply;
}

/**
 * The one answer in a reply. A list of one will do, and its error is thrown.
 * @param {ReturnType<typeof ask>} reply
 */
function only({ answers, notes }) {
  if (answers.length === 0) throw new CodecError({ code: "empty", message: ["there is no answer", ...notes].join(": ") });
  if (answers.length > 1) throw new CodecError({ code: "ambiguous", message: `one answer was asked for, but the input has ${answers.length}` });
  if (Object.keys(answers[0]).join() === "error") throw new CodecError(answers[0].error);
  return answers[0];
}

/**
 * The questions whose input may be a list.
 * @param {(reply: ReturnType<typeof ask>) => any} shape What to give of each reply.
 */
function questions(shape) {
  /** @type {(question: string) => Asking} */
  const asking = (question) => (input, options) => shape(ask(question, input, options));
  const [decode, explain, check, summary, preflight, fund] = ["decode", "explain", "check", "summary", "preflight", "fund"].map(asking);
  return { decode, explain, check, summary, preflight, fund };
}

/** @type {typeof Api.one} */
export const one = questions(only);
/** @type {typeof Api.all} */
export const all = questions(({ answers }) => answers);
export const { decode, explain, check, summary, preflight, fund } = questions(({ answers, isList }) =>
  isList || answers.length !== 1 ? answers : answers[0],
);

/**
 * Asks for bytes in the form `to`. The module answers in text, so raw bytes come as hex.
 * @param {string} question
 * @param {Api.Input} input
 * @param {Api.Options & {to?: Api.Form | "raw"}} [options]
 * @param {string[][]} [more]
 * @returns {any}
 */
function askForBytes(question, input, options, more) {
  if (options?.to !== "raw") return only(ask(question, input, options, more));
  return fromHex(askForBytes(question, input, { ...options, to: "hexnc" }, more));
}

/** @type {(document: Api.Input, options?: Api.Options) => any} */
export const encode = (document, options) => askForBytes("encode", document, options);

/**
 * Libraries give a signature's r and s as bytes or as a `bigint`, and the module reads them in hex.
 * @param {unknown} signature
 */
function withHexScalars(signature) {
  const { r, s } = Object(signature);
  /** @param {unknown} scalar */
  const hex = (scalar) => (typeof scalar === "bigint" ? scalar.toString(16) : scalar instanceof Uint8Array ? toHex(scalar) : scalar);
  return r && s ? { r: hex(r), s: hex(s) } : signature;
}

/** @type {(bundle: Api.Input, signatures: Api.Input | Api.Input[], options?: Api.Options) => any} */
export function addSignature(bundle, signatures, options) {
  return askForBytes("addSignature", bundle, options, [signatures].flat().map((each) => pair("signature", withHexScalars(each))));
}

/** @type {typeof Api.draft} */
export function draft(type, values, options) {
  const given = Object.entries(values ?? {}).flatMap(([key, value]) => [value ?? []].flat().map((each) => ({ key, each })));
  const pairs = given.map(({ key, each }) => {
    // Elsewhere a number of this package counts the smallest unit, but a draft's amount counts coins.
    if (typeof each === "number" || typeof each === "bigint") {
      throw new CodecError({ message: `${key}: give a string, as people type it: an amount is in whole coins, such as "1.5"` });
    }
    return pair(`value:${key}`, each);
  });
  return only(ask("draft", undefined, options, [["type", type], ...pairs]));
}

/** @type {typeof Api.convert} */
export const convert = (name, options) => only(ask("convert", name, options));

/** @type {typeof Api.addresses} */
export function addresses(publicKey, options) {
  const forms = only(ask("convert", pair("publicKey", publicKey)[1], options));
  if (forms.kind === "public-key") return forms;
  // The message repeats nothing, since 32 bytes are most likely a private key.
  throw new CodecError({ code: "bad-name", message: "this is no public key, which has 33 or 65 bytes" });
}

/** @type {typeof Api.network} */
export const network = (name, options) => only(ask("network", undefined, { ...options, network: name }));

/** @type {typeof Api.networks} */
export const networks = () => only(ask("networks", undefined));
