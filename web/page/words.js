// Amounts, dates and chains, as the page writes them.

/** @import { Summary } from "../package/types.d.ts" */

/**
 * @param {string | bigint} units Not negative.
 * @param {string} coin
 */
export function coins(units, coin) {
  const digits = String(units).padStart(10, "0");
  const whole = BigInt(digits.slice(0, -9)).toLocaleString("en");
  return `${`${whole}.${digits.slice(-9)}`.replace(/\.?0*$/, "")} ${coin}`;
}

/**
 * An amount of an asset that `tx` moves. Only the network's coin has known decimals.
 * @param {{amount: string | bigint | null, assetID: string | null}} held
 * @param {Summary} tx
 */
export function amountOf({ amount, assetID }, tx) {
  if (amount === null) return "unknown";
  return assetID !== null && assetID === tx.coinID ? coins(amount, tx.coin) : `${amount} of ${assetID ?? "the new asset"}`;
}

/** @param {string} seconds */
export function date(seconds) {
  const time = new Date(Number(seconds) * 1000);
  return Number.isNaN(time.getTime()) ? `Unix time ${seconds}` : time.toISOString().replace(".000", "");
}

/** @param {string} chain A letter, or a virtual machine's name. */
export function chainName(chain) {
  return chain.length === 1 ? `${chain.toUpperCase()}-Chain` : chain;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
