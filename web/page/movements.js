// Each transaction's inputs, outputs and other fields, one by one.

import { appendSome, make } from "./dom.js";
import { amountOf, chainName, coins, date } from "./words.js";

/** @import { MadeUtxo, Summary } from "../package/types.d.ts" */
/** @typedef {{who: string[], remarks?: string[], amount?: string, sort?: string}} Entry */

/**
 * @param {HTMLElement} parent
 * @param {Summary[]} summaries
 */
export function showMovements(parent, summaries) {
  appendSome(parent, summaries, 5, transaction);
}

/** @param {Summary} tx */
function transaction(tx) {
  /** @param {{amount: string | null, assetID: string | null}} held */
  const value = (held) => amountOf(held, tx);
  /** @param {string | null} id */
  const chain = (id) => (tx.peerChain ? `the ${chainName(tx.peerChain)}` : `chain ${id}`);
  /**
   * @param {MadeUtxo} utxo
   * @returns {Entry}
   */
  const paid = (utxo) => ({
    who: utxo.addresses.length > 0 ? utxo.addresses : [utxo.threshold === 0 ? "anyone" : "no address"],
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
  const fee = tx.fee ? `the fee due is ${coins(tx.fee, tx.coin)}` : tx.gas ? `the fee due is ${tx.gas} gas at the chain's price` : "";

  /** @type {[string, Entry[]][]} */
  const sections = [
    ["Spends", [...spent(false), ...tx.debited.map(account)]],
    [`Imports from ${chain(tx.sourceChain)}`, spent(true)],
    ["Pays", [...tx.produced.map(paid), ...tx.credited.map(account)]],
    [`Exports to ${chain(tx.destinationChain)}`, tx.exported.map(paid)],
    ["Stakes, to come back to", tx.staked.map(paid)],
    ["Pays into validators' balances", tx.deposited ? [{ who: [], amount: coins(tx.deposited, tx.coin) }] : []],
    ["Burns", tx.burned.filter((each) => each.amount !== "0").map((each) => ({ who: [], remarks: [each.assetID === tx.coinID ? fee : ""], amount: value(each), sort: "burn" }))],
    ["Also says", tx.details.map((field) => ({ who: [`${field.path}: ${field.meaning}`] }))],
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
function entry({ who, remarks = [], amount = "", sort = "" }) {
  const names = who.map((name) => make("code", "", name));
  const said = remarks.filter(Boolean).map((remark) => make("span", "quiet", remark));
  return make("div", `entry ${sort}`, make("div", "lines", ...names, ...said), make("span", "sum", amount));
}
