// Asks the package about one input, off the page's thread, and posts each answer as it has it.

import * as codec from "../package/api.js";

/** @import { Explained, Failure, Input, Name, Options, Report, Summary } from "../package/types.d.ts" */
/**
 * @typedef {{input: string | Uint8Array, options: Options, item: number}} Examine
 * @typedef {{module: WebAssembly.Module} | {examine: Examine} | {encode: string}} Request
 * @typedef {{explained: Explained, items: number, notes: string[]}
 *   | {failure: Failure, items: number, notes: string[]}
 *   | {nothing: string[]} | {name: Name} | {json: string}
 *   | {reports: (Report | {error: Failure})[], isPreflight: boolean}
 *   | {summaries: (Summary | {error: Failure})[]}
 *   | {encoded: string} | {unencodable: Failure} | {isDone: true}} Reply
 */

/** Explaining takes many times the input's size in memory, so more than this is only decoded. */
const MAX_EXPLAINED = 16 << 20;

/** @param {Reply} reply */
const post = (reply) => postMessage(reply);

/**
 * What `work` gives, or the codec's error.
 * @template T
 * @param {() => T} work
 * @returns {T | {error: Failure}}
 */
function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof codec.CodecError)) throw error;
    const { code, message, advice, offset, path } = error;
    return { error: { code, message, advice, offset, path } };
  }
}

/** @param {Examine} request */
function examine({ input, options, item }) {
  /** @type {string[]} */
  const notes = [];
  if (input.length > MAX_EXPLAINED) {
    const decoded = attempt(() => codec.decode(input, options));
    const message = "this page explains at most 16 MiB: the avax-codec command takes more";
    return post({ failure: "error" in decoded ? decoded.error : { message, offset: null, path: null }, items: 1, notes });
  }
  const answers = attempt(() => codec.explain(input, { ...options, onNote: (note) => notes.push(note) }));
  const all = Array.isArray(answers) ? answers : [answers];
  const explained = all[Math.min(item, all.length - 1)];
  if (!explained) return post({ nothing: notes });
  if (!("spans" in explained)) {
    const name = attempt(() => codec.convert(typeof input === "string" ? input : "", { network: options.network }));
    return post("error" in name ? { failure: explained.error, items: all.length, notes } : { name });
  }
  post({ explained, items: all.length, notes });
  if (explained.error) return;
  if (all.length === 1) return describe(input, options);
  const { chain, kind, network, spans } = explained;
  describe(spans.map((span) => span.hex.slice(2)).join(""), { chain, as: kind, network: options.network ?? network ?? undefined });
}

/**
 * @param {Input} input
 * @param {Options} options
 */
function describe(input, options) {
  post({ json: JSON.stringify([attempt(() => codec.decode(input, options))].flat()[0], null, 2) });
  const isPreflight = typeof input === "string" && /"(utxos|importedUTXOs)"\s*:\s*\[\s*"/.test(input);
  const reports = attempt(() => (isPreflight ? codec.preflight : codec.check)(input, options));
  // A UTXO or a warp message has neither findings nor payments, and that is no fault.
  if ("error" in reports && reports.error.code === "not-a-transaction") return;
  post({ reports: [reports].flat(), isPreflight });
  post({ summaries: [attempt(() => codec.summary(input, options))].flat() });
}

onmessage = (/** @type {MessageEvent<Request>} */ { data }) => {
  if ("module" in data) return codec.initSync(data.module);
  if ("examine" in data) {
    examine(data.examine);
  } else {
    const bytes = attempt(() => codec.encode(data.encode));
    post(typeof bytes === "string" ? { encoded: bytes } : { unencodable: bytes.error });
  }
  post({ isDone: true });
};
