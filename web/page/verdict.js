// From the codec's findings to what the page says of each transaction, and of all in a few words.

import { counted } from "./words.js";

/** @import { Failure, Finding, Summary } from "../package/types.d.ts" */
/** @import { Harm } from "./edits.js" */
/** @import { Fields } from "./fields.js" */
/** @import { Judged } from "./judge.js" */
/**
 * @typedef {object} Assessment One transaction. Its findings' paths are from the top of the input.
 * @property {Summary} [summary]
 * @property {Failure[]} errors
 * @property {Finding[]} violations
 * @property {Finding[]} warnings
 * @property {Finding[]} unchecked
 * @property {string[]} notes
 * @property {boolean} lacksSignatures
 * @property {boolean} hasProvenSigners Whether each signature that it has is known to be an owner's.
 */

/** These fire on a blank signature and on an empty list of credentials or signatures, but also on damaged ones. */
const OF_ABSENT_SIGNATURES = ["malformed-signature", "credential-count", "signature-count"];
/** While any of these is open, a recovered key may be a stranger's. */
const OF_SIGNERS = [...OF_ABSENT_SIGNATURES, "wrong-signer", "threshold-mismatch", "utxo-missing", "utxo-mismatch"];

/**
 * @param {Judged} judged
 * @param {Fields} fields
 * @returns {Assessment[]}
 */
export function assess(judged, fields) {
  return judged.reports.map((_, index) => assessOne(judged, index, fields));
}

/**
 * @param {Judged} judged
 * @param {number} index
 * @param {Fields} fields
 * @returns {Assessment}
 */
function assessOne({ reports, summaries, isPreflight, lacksUtxos }, index, fields) {
  const [checked, summarized, start] = [reports[index], summaries[index], fields.txs[index] ?? ""];
  const errors = [checked, summarized].flatMap((each) => (each && "error" in each ? [each.error] : []));
  const [report, summary] = ["error" in checked ? undefined : checked, summarized && "error" in summarized ? undefined : summarized];
  /** @param {(Finding[] | undefined)[]} lists */
  const merged = (...lists) => {
    const distinct = new Map(lists.flatMap((list) => list ?? []).map((each) => [JSON.stringify(each), each]));
    // A finding about the request that the bytes came in has no field.
    return [...distinct.values()].map((each) => (isOfRequest(each) ? each : { ...each, path: (start + each.path).replace(/\.$/, "") }));
  };
  const isBare = report?.kind === "unsigned-tx";
  /** @param {Finding} finding */
  const isAbsence = ({ rule, path }) => OF_ABSENT_SIGNATURES.includes(rule) && (isBare || /^0x0+$/.test(fields.at(path)?.span?.hex ?? ""));
  /** @param {Finding} finding */
  const isOpen = ({ rule }) => Boolean(lacksUtxos) && rule === "utxo-missing";
  const [broken, open] = [report?.violations.filter((each) => !isOpen(each)), report?.violations.filter(isOpen)];
  const all = [merged(broken), merged(report?.warnings, summary?.warnings), merged(open, report?.unchecked, summary?.unchecked)];
  const [violations, warnings, unchecked] = all.map((list) => list.filter((each) => !isAbsence(each)));
  return {
    summary,
    errors: errors.filter((each, at) => each.message !== errors[at - 1]?.message),
    violations,
    warnings,
    unchecked,
    notes: report?.notes ?? [],
    lacksSignatures: isBare || all.flat().some(isAbsence),
    hasProvenSigners: isPreflight && errors.length === 0 && ![violations, warnings, unchecked].flat().some(({ rule }) => OF_SIGNERS.includes(rule)),
  };
}

/** @param {Finding} finding */
export const isOfRequest = ({ rule }) => rule.startsWith("request-");

/**
 * Green is only for a signed transaction that passed a whole preflight, with nothing said about it.
 * @param {Assessment[]} all
 * @param {boolean} isPreflight
 * @param {Harm} harm
 * @returns {{sort: "violation" | "warning" | "unchecked" | "valid", words: string}}
 */
export function verdict(all, isPreflight, harm) {
  /** @param {"errors" | "violations" | "warnings" | "unchecked" | "notes"} list */
  const count = (list) => all.reduce((sum, each) => sum + each[list].length, 0);
  const isUnsigned = all.some((each) => each.lacksSignatures);
  const unsigned = all.some((each) => each.summary?.signers.flat().some(Boolean)) ? "not signed yet by all" : "not signed yet";
  if (harm === "void") return { sort: "violation", words: "signatures void" };
  if (count("errors") > 0) return { sort: "violation", words: counted(count("errors"), "error") };
  if (count("violations") > 0) return { sort: "violation", words: counted(count("violations"), "violation") };
  if (count("warnings") > 0) return { sort: "warning", words: counted(count("warnings"), "warning") + (isUnsigned ? `, ${unsigned}` : "") };
  if (harm === "doubtful") return { sort: "warning", words: "changed since it was signed" };
  if (all.length === 0) return { sort: "unchecked", words: "no transaction" };
  if (isUnsigned) return { sort: "unchecked", words: unsigned };
  if (count("unchecked") > 0) return { sort: "unchecked", words: "not fully checked" };
  if (!isPreflight) return { sort: "unchecked", words: "well formed, signers not checked" };
  return count("notes") > 0 ? { sort: "unchecked", words: "passes preflight, with a note" } : { sort: "valid", words: "passes preflight" };
}
