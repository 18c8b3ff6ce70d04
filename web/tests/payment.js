// One payment on the X-Chain, before and after it is signed.

import { codec } from "../scripts/built.js";
import { Wallet } from "../scripts/wallet.js";

export const [payer, payee] = [new Wallet(0), new Wallet(1)];

const draft = codec.draft("transfer", { outputs: `${payee.x}=1.5` }, { from: [payer.x] });
export const unsigned = codec.one.fund(draft, { utxos: [payer.utxo("x", 4_000_000_000n)] });
export const signed = await payer.signed(unsigned);
