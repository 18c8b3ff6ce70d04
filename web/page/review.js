// What each transaction does, what is wrong with it, and who gains and loses.

import { copyButton } from "./copy.js";
import { appendSome, button, make, message } from "./dom.js";
import { isOfRequest } from "./verdict.js";
import { amountOf } from "./words.js";

/** @import { Advice, Finding, Summary } from "../package/types.d.ts" */
/** @import { Harm } from "./edits.js" */
/** @import { Assessment } from "./verdict.js" */
/**
 * @typedef {object} Surroundings
 * @property {(path: string) => void} goTo Shows a field.
 * @property {(advice: Advice | null | undefined) => HTMLElement[]} offer
 * @property {() => string | undefined} hex The bytes of the whole message.
 * @property {boolean} isPreflight
 * @property {Harm} harm
 */

/** @type {Partial<Record<string, string>>} What lets the codec apply a rule that it left open. */
const SETTLED_BY = { "custody-weakened": "utxos", "not-an-account": "importedUTXOs", "wrong-signer": "authorities" };

/**
 * @param {HTMLElement} parent
 * @param {Assessment[]} all
 * @param {Surroundings} around
 */
export function showReview(parent, all, around) {
  // In a block, what is wrong must not be behind "Show more".
  const gravity = (/** @type {Assessment} */ tx) => (tx.errors.length + tx.violations.length > 0 ? 2 : Math.min(tx.warnings.length, 1));
  const ordered = [...all.entries()].sort(([, a], [, b]) => gravity(b) - gravity(a));
  parent.replaceChildren(...(all.length === 0 ? [make("p", "quiet", "It holds no transaction.")] : []));
  appendSome(parent, ordered, 3, ([index, tx]) => review(tx, all.length > 1 ? `Transaction ${index + 1} of ${all.length}` : "", around));
}

/**
 * @param {Assessment} tx
 * @param {string} position
 * @param {Surroundings} around
 */
function review(tx, position, around) {
  const element = make("div", "tx", ...(position ? [make("h4", "", position)] : []));
  if (tx.summary) element.append(sentence(tx.summary.headline));
  element.append(...tx.errors.map((error) => message("error", error.message, ...around.offer(error.advice))));
  const grave = [...tx.violations.map((each) => ({ ...each, sort: "violation" })), ...tx.warnings.map((each) => ({ ...each, sort: "warning" }))];
  element.append(some(grave, 5, (each) => finding(each, each.sort, tx, around)));
  if (tx.summary) element.append(gains(tx.summary), signatures(tx, tx.summary, around));
  element.append(some(tx.unchecked, 3, (each) => finding(each, "unchecked", tx, around)));
  return element;
}

/**
 * A browser would break an address at its hyphen, and leave the chain's letter on the line above.
 * @param {string} text
 */
function sentence(text) {
  return make("p", "sentence", ...text.split(/(\b\w{1,6}-\w{30,60})/).map((part, index) => (index % 2 === 1 ? make("span", "whole", part) : part)));
}

/**
 * @template Item
 * @param {Item[]} items
 * @param {number} step
 * @param {(item: Item) => HTMLElement} render
 */
function some(items, step, render) {
  const list = make("div", "");
  appendSome(list, items, step, render);
  return list;
}

/**
 * @param {Finding} found
 * @param {string} sort
 * @param {Assessment} tx
 * @param {Surroundings} around
 */
function finding(found, sort, { summary }, { goTo, offer, hex }) {
  const { rule, path } = found;
  const place = path && !isOfRequest(found) ? button("link", path, () => goTo(path)) : make("code", "", path);
  const labels = [" ", make("span", "quiet", rule), " ", place];
  if (sort === "unchecked" && rule === "proof-of-possession") {
    const command = copyButton("Copy a command that can", () => `echo ${hex()} | ${SITE.command} check`);
    return message(sort, "this page cannot verify a BLS signature", ...labels, command);
  }
  const lacking = rule === "utxo-missing" ? sortsOfUtxos(summary) : sort === "unchecked" ? [SETTLED_BY[rule] ?? []].flat() : [];
  return message(sort, found.message, ...labels, ...lacking.flatMap((what) => offer({ action: "give", with: what })));
}

/**
 * The options that take the UTXOs which `tx` spends.
 * @param {Summary | undefined} tx
 */
function sortsOfUtxos(tx) {
  return [...new Set(tx?.consumed.map(({ imported }) => (imported ? "importedUTXOs" : "utxos")))];
}

/** @param {Summary} tx */
function gains(tx) {
  /** @type {(who: (Node | string)[], amount: string, sort: string) => HTMLElement} */
  const row = (who, amount, sort) => make("div", `entry ${sort}`, ...who, make("span", "sum", amount));
  const parties = some(tx.net, 6, ({ who, addresses, amount, assetID }) => {
    const units = BigInt(amount);
    const [sign, sort] = units < 0n ? ["−", "loss"] : units > 0n ? ["+", "gain"] : ["", ""];
    const name = addresses.length > 0 ? [make("code", "who", who), copyButton("Copy", () => addresses.join(","), who)] : [who];
    return row(name, sign + amountOf({ amount: units < 0n ? -units : units, assetID }, tx), sort);
  });
  const burned = some(tx.burned.filter(({ amount }) => amount !== "0"), 3, (each) =>
    row([each.assetID === tx.coinID ? "burned, fee included" : "burned"], amountOf(each, tx), "burn"),
  );
  const total = tx.atStake.filter(({ amount }) => amount !== "0").map((each) => amountOf(each, tx));
  const atStake = `Its inputs hold ${total.slice(0, 3).join(" and ")}${total.length > 3 ? " and more" : ""}. Its bytes do not say whose they are, so a signer can lose up to that much.`;
  return make("div", "gains", parties, burned, ...(total.length > 0 ? [make("p", "quiet", atStake)] : []));
}

/**
 * Any signature gives some key, so a key is called a signer only once the UTXOs show it to be an owner.
 * @param {Assessment} tx
 * @param {Summary} summary
 * @param {Surroundings} around
 */
function signatures({ hasProvenSigners, lacksSignatures }, summary, { isPreflight, harm, offer }) {
  const element = make("div", "signatures");
  /** @type {(title: string, names: string[]) => void} */
  const line = (title, names) => {
    if (names.length > 0) element.append(make("div", "named", make("b", "", title), some(names, 5, (name) => make("code", "", name))));
  };
  // A C-Chain export is paid by accounts, each with one credential. Its signers' addresses would match none.
  const signers = summary.signers.flatMap((keys, index) => keys.flatMap((key) => (key ? [summary.debited[index]?.address ?? key] : [])));
  if (hasProvenSigners && harm !== "void") line("Signed by", [...new Set(signers)]);
  if (lacksSignatures) {
    line("Still to sign", summary.missingSigners);
    line("Hash to sign", summary.hashToSign ? [summary.hashToSign] : []);
    if (summary.hashToSign) element.lastElementChild?.append(copyButton("Copy", () => summary.hashToSign ?? "", "the hash to sign"));
  }
  if (!isPreflight && summary.consumed.length + summary.debited.length > 0) {
    const lacking = summary.debited.length > 0 ? ["gasPrice"] : sortsOfUtxos(summary);
    const caveat = "Whether its owners signed it, and whether its fee is enough today, is not checked.";
    element.append(make("p", "quiet", caveat, " ", ...lacking.flatMap((what) => offer({ action: "give", with: what }))));
  } else if (isPreflight) {
    element.append(make("p", "quiet", "Only a node knows whether these UTXOs are real and unspent, and what else the chain’s state allows."));
  }
  return element;
}
