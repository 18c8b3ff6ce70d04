// The rules that each transaction breaks, each with a link to its field.

import { appendSome, button, make } from "./dom.js";

/** @import { Failure, Report } from "../package/types.d.ts" */

const CHECKED = "Well formed. Its signers, its UTXOs and its fee at today’s price are not checked: paste a bundle for that.";
const PREFLIGHTED = "A node would take it, if the UTXOs given are still unspent and the chain’s state allows it.";

/**
 * @param {HTMLElement} parent
 * @param {{reports: (Report | {error: Failure})[], isPreflight: boolean}} answer
 * @param {string[]} txs The start of the paths in each transaction.
 * @param {(path: string) => void} goTo
 * @returns {{sort: string, verdict: string}} All of it in a few words.
 */
export function showFindings(parent, { reports, isPreflight }, txs, goTo) {
  /** @param {"violations" | "warnings" | "unchecked"} list */
  const of = (list) =>
    reports.flatMap((report, index) => {
      const sort = list.replace(/s$/, "");
      if ("error" in report) return list === "violations" ? [{ sort: "error", rule: "", path: "", message: report.error.message }] : [];
      // A finding about the request that the bytes came in has no field.
      const start = (/** @type {string} */ rule) => (rule.startsWith("request-") ? "" : (txs[index] ?? ""));
      return report[list].map((each) => ({ ...each, sort, path: (start(each.rule) + each.path).replace(/\.$/, "") }));
    });
  const [violations, warnings, unchecked] = [of("violations"), of("warnings"), of("unchecked")];

  parent.replaceChildren();
  if (reports.length === 0) parent.append(make("p", "message unchecked", "It holds no transaction."));
  else if (violations.length + warnings.length === 0) {
    const caveat = unchecked.length > 0 ? " The rules below could not be applied." : "";
    parent.append(make("p", `message ${caveat ? "unchecked" : "valid"}`, isPreflight ? PREFLIGHTED : CHECKED, caveat));
  }
  appendSome(parent, [...violations, ...warnings, ...unchecked], 20, ({ sort, rule, path, message }) => {
    const place = path && !rule.startsWith("request-") ? button("link", path, () => goTo(path)) : make("code", "", path);
    return make("p", `message ${sort}`, make("b", "", sort), " ", place, make("br", ""), message, " ", make("span", "quiet", rule));
  });

  const worst = [violations, warnings].find((list) => list.length > 0);
  if (worst) return { sort: worst[0].sort, verdict: `${worst.length} ${worst[0].sort}${worst.length > 1 ? "s" : ""}` };
  if (reports.length === 0) return { sort: "unchecked", verdict: "no transaction" };
  if (unchecked.length > 0) return { sort: "unchecked", verdict: "not fully checked" };
  return { sort: "valid", verdict: isPreflight ? "passes preflight" : "well formed" };
}
