// Writes avalanche/samples.json, which the page offers to start from. Run it after `build`, and build again.

import { writeFileSync } from "node:fs";

import { codec } from "./built.js";
import { vectors } from "./vectors.js";
import { madeUpId, sha256, Wallet } from "./wallet.js";

/** @import { Bundle, DraftValues, FundOptions } from "../package/types.d.ts" */

const AVAX = 1_000_000_000n;
const TIME = Date.parse("2026-12-18T09:41:07Z") / 1000;
const [payer, payee, delegator, operator, importer] = [0, 1, 2, 3, 4].map((number) => new Wallet(number));

/** @param {string} seed */
const nodeID = (seed) => String(codec.convert(`0x${sha256(seed).toString("hex", 0, 20)}`).nodeID);

/**
 * A transaction from the vectors, for its BLS values, which the package cannot make.
 * @param {string} name
 * @returns {any}
 */
const vector = (name) => codec.one.decode(vectors("preflight").find((row) => row.chain === "p" && row.name === name).bundle.tx).value;

/**
 * @param {string} from
 * @param {string} type
 * @param {DraftValues} values
 * @param {FundOptions} coins
 */
function funded(from, type, values, coins) {
  const gasPrice = from.startsWith("P") ? 2 : undefined;
  return codec.one.fund(codec.draft(type, values, { from: [from], time: TIME }), { ...coins, gasPrice, time: TIME });
}

/**
 * The bundle with its outputs changed, as a faulty wallet might build it.
 * @param {Bundle} bundle
 * @param {(outputs: import("../package/types.d.ts").P.TransferableOutput[]) => void} change
 */
function spoiled(bundle, change) {
  const tx = codec.one.decode(bundle.tx, { chain: "p", as: "tx" });
  if ("outputs" in tx.value.unsignedTx) change(tx.value.unsignedTx.outputs);
  return { ...bundle, tx: codec.encode(tx) };
}

const transfer = await payer.signed(funded(payer.x, "transfer", { outputs: `${payee.x}=12.5` }, { utxos: [payer.utxo("x", 9_340_000_000n), payer.utxo("x", 7n * AVAX)] }));
const payment = funded(payer.p, "transfer", { outputs: `${payee.p}=3` }, { utxos: [payer.utxo("p", 48_215_640_118n)] });
const delegation = funded(delegator.p, "delegate", { nodeID: nodeID("a validator"), stake: "150", end: "2027-06-18" }, { utxos: [delegator.utxo("p", 183_902_551_730n)] });
const { signer } = vector("AddPermissionlessValidatorTx: least stake on mainnet").unsignedTx;
const validation = await operator.signed(
  funded(operator.p, "validate", { nodeID: nodeID("a new validator"), stake: "2000", end: "2027-12-01", shares: "2%", signer }, { utxos: [operator.utxo("p", 2_013_499_871_204n)] }),
);
const imported = funded(importer.p, "import", { sourceChain: "C" }, { importedUtxos: [importer.utxo("p", 310n * AVAX)] });

const txs = [await importer.signed(imported), await delegator.signed(delegation), await payer.signed(payment)];
const block = { type: "BanffStandardBlock", time: TIME, parentID: madeUpId("a block"), height: 25_318_442, txs: txs.map(({ tx }) => codec.one.decode(tx).value) };

const samples = {
  Transfer: { jsonrpc: "2.0", result: { tx: transfer.tx, encoding: "hex" }, id: 1 },
  "Delegation to sign": delegation,
  "New validator": validation,
  Block: codec.encode(block, { chain: "p", as: "block" }),
  "Warp message": vector("RegisterL1ValidatorTx: fee exact").unsignedTx.message,
  "Forgotten change": spoiled(payment, (outputs) => outputs.pop()),
  "Fee too low": { ...(await payer.signed(payment)), gasPrice: "5" },
  "Cut short": transfer.tx.slice(0, 630),
};
writeFileSync(new URL("../avalanche/samples.json", import.meta.url), `${JSON.stringify(samples, null, 2)}\n`);
