// Made-up wallets on mainnet, for the samples and the tests. avalanchejs holds their keys, so that
// what signs is not this project's own code.

import { createHash } from "node:crypto";

import { secp256k1 } from "@avalabs/avalanchejs";

import { codec } from "./built.js";

/** @import { Bundle } from "../package/types.d.ts" */

/** @param {string | Uint8Array} data */
export const sha256 = (data) => createHash("sha256").update(data).digest();
/** @param {string} seed */
export const madeUpId = (seed) => codec.convert(`0x${sha256(seed).toString("hex")}`).cb58;

export class Wallet {
  #secret;

  /** @param {number} number Of the vectors' test key. Anyone can work that out, so it must never hold funds. */
  constructor(number) {
    this.#secret = sha256(`test key ${number}`);
    this.publicKey = secp256k1.getPublicKey(this.#secret);
    const { x, p } = codec.addresses(this.publicKey, { network: "mainnet" });
    this.x = x;
    this.p = p;
  }

  /**
   * A UTXO of its own, in hex.
   * @param {"x" | "p"} chain
   * @param {bigint} amount In nAVAX.
   */
  utxo(chain, amount) {
    const output = { type: "SECP256K1TransferOutput", amount, locktime: 0, threshold: 1, addresses: [this[chain]] };
    const utxo = { txID: madeUpId(`${this[chain]} ${amount}`), outputIndex: 0, assetID: codec.network("mainnet").avaxAssetID, output };
    return codec.encode(utxo, { chain, as: "utxo" });
  }

  /** @param {string} hash In hex, after 0x. */
  signHash(hash) {
    return secp256k1.signHash(Buffer.from(hash.slice(2), "hex"), this.#secret);
  }

  /** @param {Bundle} bundle */
  signatureFor(bundle) {
    return this.signHash(String(codec.one.summary(bundle).hashToSign));
  }

  /** @param {Bundle} bundle */
  async signed(bundle) {
    return codec.addSignature(bundle, await this.signatureFor(bundle), { maxFee: "1000" });
  }
}
