// Turns JavaScript's values into text for the module, and its lines back into values.

import load, { ask as askModule, initSync as loadSync } from "../generated/codec.js";

/** @import * as Api from "./types.d.ts" */

const LISTS = new Set(["utxos", "importedUtxos", "authorities", "pay", "from"]);
const encoder = new TextEncoder();
let isLoaded = false;

export class CodecError extends Error {
  /** @param {Pick<Api.Failure, "message"> & Partial<Api.Failure>} failure */
  constructor({ code = "usage", message, advice = null, offset = null, path = null }) {
    super(message);
    this.name = "CodecError";
    this.code = code;
    this.advice = advice;
    this.offset = offset;
    this.path = path;
  }
}

/** @type {typeof Api.init} */
export async function init(source) {
  if (!isLoaded) await load({ module_or_path: source ?? new URL("codec.wasm", import.meta.url) });
  isLoaded = true;
}

/** @type {typeof Api.initSync} */
export function initSync(module) {
  loadSync({ module });
  isLoaded = true;
}

/**
 * @param {unknown} value
 * @returns {string}
 */
function text(value) {
  if (typeof value !== "object") return String(value);
  return JSON.stringify(value, (_, each) => (typeof each === "bigint" ? String(each) : each));
}

/**
 * @param {string} name
 * @param {unknown} value
 */
function option(name, value) {
  // Past 2⁵³ a number has lost digits already, and a fraction of AVAX is seldom what was written.
  if (typeof value === "number" && !Number.isSafeInteger(value)) {
    throw new CodecError({ message: `${name}: ${value} is not an exact whole number: give a string` });
  }
  return value instanceof Uint8Array ? hex(value) : text(value);
}

/** @param {Uint8Array} bytes */
function hex(bytes) {
  return "0x" + Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/**
 * @param {string} question
 * @param {Api.Input | undefined} input
 * @param {Api.Options} [options]
 * @returns {{isList: boolean, lines: string[]}}
 */
function ask(question, input, { onNote, ...options } = {}) {
  if (!isLoaded) throw new CodecError({ message: "the module is not loaded: await init() first" });
  const given = Object.entries(options).filter(([, value]) => value !== undefined && value !== null);
  const request = Object.fromEntries(
    given.map(([name, value]) => [
      name,
      LISTS.has(name) ? [value].flat().map((each) => option(name, each)) : option(name, value),
    ]),
  );
  const raw = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  const bytes = raw instanceof Uint8Array ? raw : encoder.encode(text(raw ?? ""));
  const answer = askModule(JSON.stringify({ ...request, question }), bytes, Date.now() / 1000);
  const [first, ...lines] = answer.trimEnd().split("\n");
  const { error, isList, notes } = JSON.parse(first);
  if (error) throw new CodecError(error);
  for (const note of notes) onNote?.(note);
  return { isList, lines };
}

/**
 * @param {string} question
 * @returns {(input: Api.Input | undefined, options?: Api.Options) => any}
 */
function asking(question) {
  return (input, options) => {
    const { isList, lines } = ask(question, input, options);
    const answers = lines.map((line) => JSON.parse(line));
    return isList || answers.length !== 1 ? answers : answers[0];
  };
}

/** @type {typeof Api.decode} */
export const decode = asking("decode");
/** @type {typeof Api.explain} */
export const explain = asking("explain");
/** @type {typeof Api.check} */
export const check = asking("check");
/** @type {typeof Api.summary} */
export const summary = asking("summary");
/** @type {typeof Api.preflight} */
export const preflight = asking("preflight");
/** @type {typeof Api.fund} */
export const fund = asking("fund");
/** @type {typeof Api.convert} */
export const convert = asking("convert");

/**
 * @param {Api.Input} document
 * @param {Api.Options & {to?: Api.Form | "raw"}} [options]
 * @returns {any}
 */
function toBytes(document, options) {
  if (options?.to !== "raw") return ask("encode", document, options).lines[0];
  const base64 = toBytes(document, { ...options, to: "base64" });
  return Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
}

/** @type {typeof Api.encode} */
export const encode = toBytes;
