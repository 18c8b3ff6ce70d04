// Which rules an input is held to: a preflight if there is anything to give one, and otherwise a check.

import * as codec from "../package/api.js";
import { listed } from "./attempt.js";
import { Fields } from "./fields.js";

/** @import { Explained, Failure, List, Report, Summary } from "../package/types.d.ts" */
/** @import { Examine } from "./worker.js" */
/**
 * @typedef {object} Judged
 * @property {List<Report>} reports
 * @property {List<Summary>} summaries
 * @property {boolean} isPreflight
 * @property {boolean} [lacksUtxos] The preflight was given no UTXO at all, so a missing one is no fault.
 * @property {Failure} [obstacle] What kept a bundle from its preflight, so that it was only checked.
 */

/**
 * @param {Examine} request
 * @param {boolean} isBundle
 * @returns {Judged}
 */
export function judge(request, isBundle) {
  const { input, options, now } = request;
  const hasUtxos = isBundle || Boolean(options.utxos || options.importedUtxos);
  if (!hasUtxos && !options.authorities && !options.gasPrice) return check(request);
  const stated = listed(() => codec.all.preflight(input, options));
  if (stated.length === 1 && "error" in stated[0]) return { ...check(request), obstacle: stated[0].error };
  const today = isBundle ? listed(() => codec.all.preflight(input, { ...options, time: now })) : stated;
  const reports = stated.map((report, index) => withFaultsOf(today[index], report));
  return { reports, summaries: listed(() => codec.all.summary(input, options)), isPreflight: true, lacksUtxos: !hasUtxos };
}

/**
 * @param {Examine} request
 * @returns {Judged}
 */
function check({ input, options }) {
  return { reports: listed(() => codec.all.check(input, options)), summaries: listed(() => codec.all.summary(input, options)), isPreflight: false };
}

/**
 * A bundle may state any time, and is judged as of then. What a node would refuse it for today is a warning.
 * @param {Report | {error: Failure} | undefined} today
 * @param {Report | {error: Failure}} report
 */
function withFaultsOf(today, report) {
  if (!today || "error" in today || "error" in report) return report;
  const known = new Set(report.violations.map(({ rule, path }) => `${rule} ${path}`));
  const fresh = today.violations.filter(({ rule, path }) => !known.has(`${rule} ${path}`));
  const warnings = fresh.map((each) => ({ ...each, message: `the bundle states another time than now, and today a node would refuse it: ${each.message}` }));
  return { ...report, warnings: [...report.warnings, ...warnings] };
}

/**
 * Judges the chosen item of a list with its own UTXOs. The answers for a list come as one array.
 * @param {Examine} request
 * @param {List<Explained>} items
 * @param {Examine} alone The same request for that item's bytes.
 * @returns {Judged}
 */
export function judgeItem(request, items, alone) {
  const [judged, counts] = [judge(request, true), items.map(answerCount)];
  const before = (/** @type {number} */ item) => counts.slice(0, item).reduce((sum, count) => sum + count, 0);
  const [start, end, total] = [request.item, request.item + 1, items.length].map(before);
  if (judged.reports.length === total && judged.summaries.length === total) {
    return { ...judged, reports: judged.reports.slice(start, end), summaries: judged.summaries.slice(start, end) };
  }
  return { ...check(alone), obstacle: { message: "give this item alone, with its UTXOs", offset: null, path: null } };
}

/**
 * A block has an answer for each of its transactions. Anything else has one answer, or one error.
 * @param {Explained | {error: Failure}} item
 */
function answerCount(item) {
  return "spans" in item && !item.error && item.reviewable && item.kind !== "unsigned-tx" ? new Fields(item.spans).txs.length : 1;
}
