// Asks the package about one input, off the page's thread, and posts each answer as it has it.

import * as codec from "../package/api.js";
import { harmById, harmSince } from "./edits.js";

/** @import { Bundle, BundleOptions, Decoded, Explained, Failure, Input, KeyAddresses, List, Name, Report, Summary } from "../package/types.d.ts" */
/** @import { Harm } from "./edits.js" */
/**
 * @typedef {{input: string | Uint8Array, options: BundleOptions, item: number, original?: string}} Examine
 *   `original` is the JSON from before the user's edits.
 * @typedef {{reports: List<Report>, summaries: List<Summary>, isPreflight: boolean, obstacle?: Failure}} Judged
 *   An `obstacle` kept a bundle from its preflight, so that it was only checked.
 * @typedef {{module: WebAssembly.Module} | {examine: Examine} | {encode: string, bundle?: Bundle}} Request
 * @typedef {{explained: Explained, items: number, notes: string[]}
 *   | {failure: Failure, items: number, notes: string[]}
 *   | {nothing: string[]} | {name: Name | KeyAddresses}
 *   | {json: string, hex: string, harm: Harm, bundle?: Bundle} | {judged: Judged}
 *   | {encoded: string} | {unencodable: Failure} | {isDone: true}} Reply
 */

/** Explaining takes many times the input's size in memory, so more than this is only decoded. */
const MAX_EXPLAINED = 16 << 20;
/** No ID, address or public key is longer, in any form. */
const MAX_NAME = 1000;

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

/**
 * The answers of `work`, or its error as the only one.
 * @template T
 * @param {() => List<T>} work
 * @returns {List<T>}
 */
function listed(work) {
  const answers = attempt(work);
  return Array.isArray(answers) ? answers : [answers];
}

/**
 * @param {Examine} request
 * @param {unknown} [statedId] The ID in the JSON that the input was made from.
 */
function examine(request, statedId) {
  const { input, options, item } = request;
  /** @type {string[]} */
  const notes = [];
  if (input.length > MAX_EXPLAINED) {
    const [first] = listed(() => codec.all.decode(input, options));
    const message = "this page explains at most 16 MiB: the command takes more";
    return post({ failure: first && "error" in first ? first.error : { message, offset: null, path: null }, items: 1, notes });
  }
  const all = listed(() => codec.all.explain(input, { ...options, onNote: (note) => notes.push(note) }));
  const explained = all[Math.min(item, all.length - 1)];
  if (!explained) return post({ nothing: notes });
  if (explained.error && all.length === 1) {
    if (explained.error.advice?.action === "encode") return examineJson(request);
    const name = input.length < MAX_NAME && attempt(() => codec.convert(/** @type {string} */ (input), { network: options.network }));
    if (name && !("error" in name)) return post({ name });
  }
  if (!("spans" in explained)) return post({ failure: explained.error, items: all.length, notes });
  post({ explained, items: all.length, notes });
  if (explained.error) return;

  const { chain, kind, network, hrp, spans } = explained;
  const alone = { input: spans.map((span) => span.hex.slice(2)).join(""), options: { network: network ?? undefined, hrp, ...options, chain, as: kind } };
  const own = all.length === 1 ? request : alone;
  const decoded = codec.one.decode(own.input, own.options);
  const harm = request.original ? harmSince(decoded, JSON.parse(request.original)) : harmById(decoded, statedId);
  // A bundle in a list is judged there, since its bytes alone would lose the UTXOs.
  const inList = all.length > 1 && explained.bundled ? pick(request, all.length, explained) : undefined;
  const bundle = explained.bundled && all.length === 1 ? attempt(() => codec.addSignature(input, [], { chain, as: options.as })) : undefined;
  post({ json: JSON.stringify(decoded, null, 2), hex: codec.encode(decoded, options), harm, bundle: bundle && "tx" in bundle ? bundle : undefined });

  const isGiven = [options.utxos, options.importedUtxos, options.authorities, options.gasPrice].some(Boolean);
  // A UTXO or a warp message has no review, and that is no fault.
  if (!explained.reviewable) return;
  post({ judged: inList ?? judge(own.input, own.options, isGiven || (explained.bundled && all.length === 1)) });
}

/**
 * Examines the bytes of what `decode` wrote, as the kind and on the network that it states.
 * @param {Examine} request
 */
function examineJson(request) {
  const hex = attempt(() => codec.encode(request.input, request.options));
  if (typeof hex !== "string") return post({ failure: hex.error, items: 1, notes: [] });
  const { chain, kind, network, hrp, id, value } = documentIn(request.input);
  const stated = value === undefined ? {} : { chain, as: kind, network: network ?? undefined, hrp };
  // A transaction names its own network, and the heading may be from before an edit of that.
  if (/"networkID"/.test(JSON.stringify(value ?? null))) delete stated.network;
  examine({ ...request, input: hex, options: { ...stated, ...request.options } }, id);
}

/**
 * The object in JSON that the codec has taken, which may have had a code fence or a prompt around it.
 * @param {string | Uint8Array} input
 * @returns {Partial<Decoded>}
 */
function documentIn(input) {
  // JSON's own letters are ASCII, so leaving out zeros reads UTF-16 too.
  const text = typeof input === "string" ? input : new TextDecoder().decode(input.filter((byte) => byte !== 0));
  return JSON.parse(text.slice(text.indexOf("{"), text.lastIndexOf("}") + 1) || "{}");
}

/**
 * @param {Input} input
 * @param {BundleOptions} options
 * @param {boolean} isPreflight
 * @returns {Judged}
 */
function judge(input, options, isPreflight) {
  const reports = listed(() => (isPreflight ? codec.all.preflight : codec.all.check)(input, options));
  const [first] = reports;
  if (isPreflight && reports.length === 1 && "error" in first) return { ...judge(input, options, false), obstacle: first.error };
  return { reports, summaries: listed(() => codec.all.summary(input, options)), isPreflight };
}

/**
 * The preflight of one item among the `count` of a list, if it can be told from the others'.
 * @param {Examine} request
 * @param {number} count
 * @param {Explained} explained
 * @returns {Judged | undefined}
 */
function pick({ input, options, item }, count, explained) {
  const { reports, summaries } = judge(input, options, true);
  if (reports.length !== count || summaries.length !== count) return undefined;
  const [report, summary] = [reports[item], summaries[item]];
  return "error" in report || report.id === explained.id ? { reports: [report], summaries: [summary], isPreflight: true } : undefined;
}

/**
 * What takes the input's place after an edit: its bundle, its hex, or where hex would be read as
 * something else, the JSON itself.
 * @param {string} json
 * @param {Bundle | undefined} bundle
 */
function encode(json, bundle) {
  const hex = codec.encode(json, { network: bundle?.network });
  const [stated, [read]] = [documentIn(json), listed(() => codec.all.decode(hex))];
  if (bundle && stated.kind?.endsWith("tx")) return JSON.stringify({ ...bundle, tx: hex }, null, 2);
  const isSame = read && !("error" in read) && !read.notes && /** @type {const} */ (["chain", "kind", "network", "hrp"]).every((key) => read[key] === stated[key]);
  return isSame ? hex : json;
}

onmessage = (/** @type {MessageEvent<Request>} */ { data }) => {
  if ("module" in data) return codec.initSync(data.module);
  if ("examine" in data) {
    const failed = attempt(() => examine(data.examine));
    if (failed) post({ failure: failed.error, items: 1, notes: [] });
  } else {
    const encoded = attempt(() => encode(data.encode, data.bundle));
    post(typeof encoded === "string" ? { encoded } : { unencodable: encoded.error });
  }
  post({ isDone: true });
};
