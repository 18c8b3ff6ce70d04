// Who pays whom in each transaction.

import { appendSome, make } from "./dom.js";

/** @import { Failure, MadeUtxo, Span, Summary } from "../package/types.d.ts" */
/** @typedef {{who: string[], remarks?: string[], amount?: string}} Entry */

/**
 * @param {HTMLElement} parent
 * @param {(Summary | {error: Failure})[]} summaries
 * @param {Span[]} spans They say which IDs are the coin and the chains.
 */
export function showPayments(parent, summaries, spans) {
  /** @type {Map<string | null, string>} */
  const names = new Map();
  for (const { type, meaning } of spans) {
    const [, id, name] = (type === "Id" && /^(\w+) \((\w+|.-Chain)\)$/.exec(meaning)) || [];
    if (id) names.set(id, name);
  }
  parent.replaceChildren();
  appendSome(parent, summaries, 5, (summary) =>
    "error" in summary ? make("p", "message error", summary.error.message) : transaction(summary, names),
  );
}

/**
 * @param {string} units
 * @param {string} coin
 */
function coins(units, coin) {
  const digits = units.padStart(10, "0");
  const whole = BigInt(digits.slice(0, -9)).toLocaleString("en");
  return `${`${whole}.${digits.slice(-9)}`.replace(/\.?0*$/, "")} ${coin}`;
}

/** @param {string} seconds */
function date(seconds) {
  const time = new Date(Number(seconds) * 1000);
  return Number.isNaN(time.getTime()) ? `Unix time ${seconds}` : time.toISOString().replace(".000", "");
}

/**
 * @param {Summary} tx
 * @param {Map<string | null, string>} names
 */
function transaction(tx, names) {
  /** @param {{amount: string | null, assetID: string | null}} held */
  const value = ({ amount, assetID }) => {
    if (amount === null) return "unknown";
    return names.get(assetID) === tx.coin ? coins(amount, tx.coin) : `${amount} of ${assetID ?? "the new asset"}`;
  };
  /** @param {string | null} id */
  const chain = (id) => (names.has(id) ? `the ${names.get(id)}` : `chain ${id}`);
  /**
   * @param {MadeUtxo} utxo
   * @returns {Entry}
   */
  const paid = (utxo) => ({
    who: utxo.addresses.length > 0 ? utxo.addresses : ["anyone"],
    remarks: [
      utxo.addresses.length > 1 ? `any ${utxo.threshold} of these ${utxo.addresses.length}` : "",
      utxo.stakeLocktime ? `only for staking until ${date(utxo.stakeLocktime)}` : "",
      utxo.locktime === "0" ? "" : `locked until ${date(utxo.locktime)}`,
    ],
    amount: utxo.amount === "0" ? utxo.type : value(utxo),
  });
  /** @param {{address: string, amount: string, assetID: string}} entry */
  const account = (entry) => ({ who: [entry.address], amount: value(entry) });
  /** @param {boolean} imported */
  const spent = (imported) =>
    tx.consumed
      .filter((each) => each.imported === imported)
      .map((each) => ({ who: [`${each.txID}:${each.outputIndex}`], amount: each.amount === null ? "by an operation" : value(each) }));
  const signers = [...new Set(tx.signers.flat())].filter((signer) => signer !== null);
  const fee = tx.fee ? `the fee is ${coins(tx.fee, tx.coin)}` : tx.gas ? `the fee is ${tx.gas} gas at the chain's price` : "";

  /** @type {[string, Entry[]][]} */
  const sections = [
    ["Signed by", signers.map((signer) => ({ who: [signer] }))],
    ["Still to sign", tx.missingSigners.map((signer) => ({ who: [signer] }))],
    ["Spends", [...spent(false), ...tx.debited.map(account)]],
    [`Imports from ${chain(tx.sourceChain)}`, spent(true)],
    ["Pays", [...tx.produced.map(paid), ...tx.credited.map(account)]],
    [`Exports to ${chain(tx.destinationChain)}`, tx.exported.map(paid)],
    ["Stakes, to come back to", tx.staked.map(paid)],
    ["Pays into validators' balances", tx.deposited ? [{ who: [], amount: coins(tx.deposited, tx.coin) }] : []],
    ["Burns", tx.burned.filter((each) => each.amount !== "0").map((each, index) => ({ who: [], remarks: [index ? "" : fee], amount: value(each) }))],
    ["Also says", tx.details.map((field) => ({ who: [`${field.path}: ${field.meaning}`] }))],
    ["Hash to sign", tx.hashToSign && tx.missingSigners.length > 0 ? [{ who: [tx.hashToSign] }] : []],
    ["Not known", tx.problems.map((problem) => ({ who: [], remarks: [`${problem.path}: ${problem.message}`] }))],
  ];
  const element = make("div", "tx", make("b", "", tx.type), " ", make("code", "quiet", tx.id ?? "not signed"));
  for (const [title, entries] of sections.filter(([, entries]) => entries.length > 0)) {
    const list = make("div", "");
    appendSome(list, entries, 25, entry);
    element.append(make("h4", "", title), list);
  }
  return element;
}

/** @param {Entry} entry */
function entry({ who, remarks = [], amount = "" }) {
  const names = who.map((name) => make("code", "", name));
  const said = remarks.filter(Boolean).map((remark) => make("span", "quiet", remark));
  return make("div", "entry", make("div", "", ...names, ...said), make("span", "amount", amount));
}
