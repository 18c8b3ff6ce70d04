// Asks the package about one input, off the page's thread, and posts each answer as it has it.

import * as codec from "../package/api.js";
import { attempt, listed } from "./attempt.js";
import { documentIn, listIn } from "./documents.js";
import { harmOf } from "./edits.js";
import { Fields } from "./fields.js";
import { judge, judgeItem } from "./judge.js";
import { assess } from "./verdict.js";

/** @import { Bundle, BundleOptions, Explained, Failure, KeyAddresses, Name } from "../package/types.d.ts" */
/** @import { Harm, Past } from "./edits.js" */
/** @import { Judged } from "./judge.js" */
/**
 * @typedef {{input: string | Uint8Array, options: BundleOptions, item: number, past: Past, now: number}} Examine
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
 * @param {Examine} request
 * @param {number} [siblings] How many items the user's input has, if this input was made from one of them.
 */
function examine(request, siblings) {
  const { input, options, past } = request;
  /** @type {string[]} */
  const notes = [];
  if (input.length > MAX_EXPLAINED) {
    const [first] = listed(() => codec.all.decode(input, options));
    const message = "this page explains at most 16 MiB: the command takes more";
    return post({ failure: first && "error" in first ? first.error : { message, offset: null, path: null }, items: 1, notes });
  }
  const all = listed(() => codec.all.explain(input, { ...options, onNote: (note) => notes.push(note) }));
  const item = Math.min(request.item, all.length - 1);
  const [explained, items] = [all[item], siblings ?? all.length];
  if (!explained) return post({ nothing: notes });
  if (all.every((each) => each.error?.advice?.action === "encode")) return examineJson(request);
  if (explained.error && all.length === 1) {
    const name = input.length < MAX_NAME && attempt(() => codec.convert(/** @type {string} */ (input), { network: options.network }));
    if (name && !("error" in name)) return post({ name });
  }
  if (!("spans" in explained)) return post({ failure: explained.error, items, notes });
  post({ explained, items, notes });
  if (explained.error) return;

  const { chain, kind, network, hrp, spans } = explained;
  const alone = { input: spans.map((span) => span.hex.slice(2)).join(""), options: { network: network ?? undefined, hrp, ...options, chain, as: kind } };
  const own = all.length === 1 ? request : { ...request, ...alone };
  const decoded = codec.one.decode(own.input, own.options);
  /** @type {Judged | undefined} A UTXO or a warp message has no review, and that is no fault. */
  let judged;
  if (explained.reviewable) {
    // A bundle in a list is judged there, since its bytes alone would lose the UTXOs.
    judged = all.length > 1 && explained.bundled ? judgeItem({ ...request, item }, all, own) : judge(own, explained.bundled);
  }
  // An edit may also have put back the bytes that were signed, which only the UTXOs can show.
  const suspected = harmOf(decoded, past);
  const harm = suspected && judged && kind === "tx" && assess(judged, new Fields(spans))[0].hasProvenSigners ? undefined : suspected;
  const bundle = explained.bundled && all.length === 1 ? attempt(() => codec.addSignature(input, [], { chain, as: options.as })) : undefined;
  post({ json: JSON.stringify(decoded, null, 2), hex: codec.encode(decoded, options), harm, bundle: bundle && "tx" in bundle ? bundle : undefined });
  if (judged) post({ judged });
}

/**
 * Examines the bytes of what `decode` wrote, as the kind and on the network that it states.
 * @param {Examine} request
 */
function examineJson(request) {
  const documents = listIn(request.input) ?? [request.input];
  const [document, items] = [documents[Math.min(request.item, documents.length - 1)], documents.length];
  const hex = attempt(() => codec.encode(document, request.options));
  if (typeof hex !== "string") return post({ failure: hex.error, items, notes: [] });
  const { chain, kind, network, hrp, id, value } = documentIn(document);
  const stated = value === undefined ? {} : { chain, as: kind, network: network ?? undefined, hrp };
  // A transaction names its own network, and the heading may be from before an edit of that.
  if (/"networkID"/.test(JSON.stringify(value ?? null))) delete stated.network;
  examine({ ...request, input: hex, options: { ...stated, ...request.options }, past: { ...request.past, statedId: id } }, items);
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
