// What both entries share: the error, loading a module, and turning values into text and back.

/** @import * as Api from "./types.d.ts" */
/** @typedef {typeof import("../generated/full/codec.js")} Glue */

export const encoder = new TextEncoder();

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

/**
 * An entry's WebAssembly.
 * @param {Glue} glue
 * @param {() => URL} beside Where its file is, unless the caller says.
 */
export function connect(glue, beside) {
  let isLoaded = false;
  return {
    /** @type {typeof Api.init} */
    async init(source) {
      if (isLoaded) return;
      try {
        await glue.default({ module_or_path: source ?? beside() });
      } catch (error) {
        if (source) throw error;
        const advice = "if the bundler did not copy that file, give init() its URL";
        throw new CodecError({ code: "io", message: `the WebAssembly beside this script did not load (${error}): ${advice}` });
      }
      isLoaded = true;
    },

    /** @type {typeof Api.initSync} */
    initSync(module) {
      glue.initSync({ module });
      isLoaded = true;
    },

    /**
     * @param {string} request
     * @param {Uint8Array} input
     * @returns {{answers: any[], isList: boolean, notes: string[]}}
     */
    ask(request, input) {
      if (!isLoaded) throw new CodecError({ message: "the module is not loaded: await init() first" });
      const reply = JSON.parse(glue.ask(request, input, Date.now() / 1000));
      if (reply.error) throw new CodecError(reply.error);
      return reply;
    },
  };
}

/**
 * Refuses an option that is not among `known`, since a misspelt one would silently do nothing.
 * @param {object} options
 * @param {string[]} known
 */
export function checkNames(options, known) {
  for (const name of Object.keys(options)) {
    if (known.includes(name) || (Reflect.get(options, name) ?? null) === null) continue;
    throw new CodecError({ message: `options: unknown field \`${name}\`, expected one of ${known.join(", ")}` });
  }
}

/**
 * A value as text, and an object as its JSON.
 * @param {unknown} value
 * @returns {string}
 */
export function text(value) {
  if (typeof value !== "object") return String(value);
  if (value instanceof Date) return String(value.toJSON());
  return JSON.stringify(value, (_, each) => (typeof each === "bigint" ? String(each) : each));
}

/** @param {Uint8Array} bytes */
export function toHex(bytes) {
  return "0x" + Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** @param {string} hex */
export function fromHex(hex) {
  const digits = hex.trim().replace(/^0x/i, "");
  if (digits.length % 2 === 1 || /[^0-9a-f]/i.test(digits)) {
    throw new CodecError({ code: "unreadable", message: "the text is not hex with an even number of digits" });
  }
  /** Letters have their bit 6 set, and count from 10 where their low bits count from 1. */
  const digit = (/** @type {number} */ at) => (digits.charCodeAt(at) & 15) + 9 * (digits.charCodeAt(at) >> 6);
  const bytes = new Uint8Array(digits.length / 2);
  for (let index = 0; index < bytes.length; index += 1) bytes[index] = (digit(2 * index) << 4) | digit(2 * index + 1);
  return bytes;
}

/**
 * The bytes that `value` is, if it is a `Uint8Array` or an `ArrayBuffer`.
 * @param {unknown} value
 */
export function bytesOf(value) {
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  return value instanceof Uint8Array ? value : undefined;
}
