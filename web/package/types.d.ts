import type { Values } from "./values.js";

// The build generates these from the types' declarations: a namespace for each chain, and `Values`.
export type * from "./values.js";

/**
 * Anything that the `avax-codec` command reads: hex, CB58, base64, a node's reply, a bundle. Bytes
 * are taken as a file's content, so they may be raw or text. An object is taken as its JSON.
 */
export type Input = string | Uint8Array | ArrayBuffer | object;

export type Chain = "x" | "p" | "c" | keyof Values;
/** What a whole message can be, such as `tx`, `utxo` or `block`. */
export type Kind = { [Each in keyof Values]: keyof Values[Each] }[keyof Values];
/** A 64-bit integer, in decimal. */
export type Decimal = string;
/** A `number` must be an exact integer. */
export type Integer = Decimal | bigint | number;

/** What `avax-codec network` prints, or with `like` only the keys that differ from a built-in network's. */
export type NetworkDescription = ({ like: string | number } | { id: number }) & Record<string, unknown>;

/** The command's flags, under the same names. */
export interface Options {
  chain?: Chain;
  /** A kind, such as `utxo`, or a type's name. */
  as?: string;
  /** A name, an ID, or a network's JSON. */
  network?: string | number | NetworkDescription;
  hrp?: string;
  avaxAssetId?: string;
  xChainId?: string;
  cChainId?: string;
  helicon?: Integer;
  /** Gets what the command says on standard error, such as a fee, or why there is no answer. */
  onNote?: (note: string) => void;
}

export interface Authority {
  locktime: Integer;
  threshold: number;
  addresses: string[];
}

/** What a bundle holds, for input that is none or lacks it. */
export interface BundleOptions extends Options {
  /** Each a UTXO or a `getUTXOs` reply. */
  utxos?: (string | Uint8Array | object)[];
  importedUtxos?: (string | Uint8Array | object)[];
  authorities?: Authority[];
  /** Unix seconds or a date. Now, by default. */
  time?: Integer;
  /** nAVAX on the P-Chain. On the C-Chain, wei or such as `"25gwei"`. */
  gasPrice?: Integer;
}

export interface FundOptions extends BundleOptions {
  /** Each `ADDRESS=AVAX`, or `ADDRESS=all`. They make a transfer, in the place of a draft. */
  pay?: string[];
  /** The addresses that will sign. */
  from?: string[];
  /** An address, `2-of-A,B,C`, or `same` for the owners of the coins. By default, the first of `from`. */
  change?: string;
  /** In AVAX, such as `"0.01"`. By default, ten times the network's fee ceiling. */
  maxFee?: string;
}

export interface DraftOptions extends Options {
  /** The addresses that will sign, which tell the chain and the network. On the C-Chain, also the account. */
  from: string[];
  /** What a duration such as `14d` counts from. Now, by default. */
  time?: Integer;
}

/** A draft's keys, each with its value as people type it: `{ stake: "25", end: "2027-03-01" }`. A list repeats its key. */
export type DraftValues = Record<string, DraftValue | DraftValue[] | undefined>;
/** An object is that field's whole JSON, in which amounts count the smallest unit. */
export type DraftValue = string | boolean | Uint8Array | Date | object;

/**
 * A signature as a wallet, a device or a key service returns it: r and s with or without v, or DER, as
 * bytes, hex or base64, alone or in JSON. A signed copy of the transaction will do too.
 */
export type Signature = string | Uint8Array | ArrayBuffer | object;

export interface SignatureOptions extends BundleOptions {
  /** In AVAX. By default, a transaction that burns over ten times the network's fee ceiling is refused. */
  maxFee?: string;
}

/** The way on from an error, for an interface to word or to offer. Later releases may add actions. */
export type Advice =
  | { action: "give"; with: string }
  | { action: "read-as"; with: { chain: string; kind: string }[] }
  | { action: "lines" | "decode" | "encode" | "convert" };

export interface Failure {
  /** Its kind, such as `"wrong-checksum"`, which stays from release to release. The codec always gives one. */
  code?: string;
  advice?: Advice | null;
  message: string;
  /** Where in the bytes the item at fault starts. */
  offset: number | null;
  /** The way to it, in JSON keys. */
  path: string | null;
}

export class CodecError extends Error implements Failure {
  code: string;
  advice: Advice | null;
  offset: number | null;
  path: string | null;
}

/**
 * One answer, or an array if the input is a list, or a block whose transactions are asked about.
 * There, an element that is bad has its error in the place of its answer.
 */
export type Answers<T> = T | (T | { error: Failure })[];

export interface Heading {
  chain: Chain;
  kind: string;
  /** Null if only a prefix is known of it. */
  network: number | null;
  /** The prefix of addresses, if it does not follow from `network`: Songbird has Fuji's ID. */
  hrp?: string;
  id: string | null;
  /** What was guessed or left unread. */
  notes?: string[];
}

export interface Decoded<Value = any> extends Heading {
  /** Its keys are the node's own. */
  value: Value;
}

type EachMessage = {
  [OfChain in keyof Values]: {
    [OfKind in keyof Values[OfChain]]: Decoded<Values[OfChain][OfKind]> & { chain: OfChain; kind: OfKind };
  }[keyof Values[OfChain]];
}[keyof Values];

type OrUntyped<Found> = [Found] extends [never] ? Decoded<unknown> : Found;

/** A decoded message. Its `chain` and `kind` tell the type of its `value`, as each `type` does within that. */
export type Message<OfChain extends Chain = Chain, OfKind extends string = Kind> = OrUntyped<
  Extract<EachMessage, { chain: OfChain; kind: OfKind }>
>;

export interface Span {
  offset: number;
  length: number;
  path: string;
  type: string;
  meaning: string;
  hex: string;
}

export interface Explained extends Heading {
  /** Such as `fuji`, or `a variant of mainnet` for a network that a bundle describes. */
  networkName: string;
  /** What would settle the notes. */
  advice?: Advice[];
  /** Whether the input also gave UTXOs, authorities or a gas price, which `preflight` takes. */
  bundled: boolean;
  /** Whether its kind is a transaction or holds some, so that `check` and `summary` take it. */
  reviewable: boolean;
  /** Together they cover each byte once. */
  spans: Span[];
  /** Where damaged bytes stop. */
  error?: Failure;
}

export interface Finding {
  rule: string;
  path: string;
  message: string;
}

export interface Report extends Heading {
  valid: boolean;
  violations: Finding[];
  warnings: Finding[];
  /** Rules that could not be applied. Those that need BLS are always among them. */
  unchecked: Finding[];
}

export interface MadeUtxo {
  hex: string | null;
  id: string | null;
  txID: string | null;
  outputIndex: number;
  assetID: string | null;
  type: string;
  amount: Decimal;
  stakeLocktime: Decimal | null;
  locktime: Decimal;
  threshold: number;
  addresses: string[];
}

export interface AccountEntry {
  address: string;
  assetID: string;
  amount: Decimal;
}

export interface Summary extends Heading {
  /** What it does, in one sentence. */
  headline: string;
  /** What a node takes, but its sender will regret. */
  warnings: Finding[];
  /** The warnings that could not be looked for. */
  unchecked: Finding[];
  /** What each set of owners gains of each asset. A loss is negative. */
  net: { who: string; addresses: string[]; threshold: number | null; assetID: string | null; amount: Decimal; change: Decimal }[];
  /** The total of all inputs, whoever the UTXOs say owns them. */
  atStake: { assetID: string; amount: Decimal }[];
  type: string;
  /** What the network calls its coin. */
  coin: string;
  /** That coin's asset. */
  coinID: string | null;
  hashToSign: string | null;
  bytesToSign: string | null;
  /** Every signed field that no other key shows. */
  details: { path: string; meaning: string; hex: string }[];
  /** The same, less the type ID and the amounts and owners in initial states and operations. */
  fields: { path: string; meaning: string; hex: string }[];
  conversionID: string | null;
  validationIDs: string[];
  /** For each credential, the address behind each signature. */
  signers: (string | null)[][];
  signerCandidates: { credential: number; signature: number; addresses: string[] }[];
  missingSigners: string[];
  consumed: { txID: string; outputIndex: number; assetID: string; amount: Decimal | null; imported: boolean; signatureIndices: number[] | null; stakeLocktime: Decimal | null }[];
  produced: MadeUtxo[];
  exported: MadeUtxo[];
  staked: MadeUtxo[];
  sourceChain: string | null;
  destinationChain: string | null;
  /** Which of the network's three chains that source or destination is. */
  peerChain: Chain | null;
  debited: AccountEntry[];
  credited: AccountEntry[];
  deposited: Decimal | null;
  burned: { assetID: string; amount: Decimal | null }[];
  complexity: { bandwidth: number; dbRead: number; dbWrite: number; compute: number } | null;
  gas: Decimal | null;
  fee: Decimal | null;
  leastFee: Decimal | null;
  /** Why a value is null. */
  problems: { path: string; message: string }[];
}

/** A transaction, with all that its signers need. */
export interface Bundle {
  tx: string;
  utxos: string[];
  importedUTXOs: string[];
  authorities: Authority[];
  time?: Decimal;
  gasPrice?: Decimal;
  from?: string[];
  change?: string;
  /** Its network, if that is not built in. */
  network?: Network;
}

export interface Name {
  kind: "id" | "node-id" | "address" | "address-or-node-id";
  hex: string;
  cb58: string;
  nodeID?: string;
  x?: string;
  p?: string;
  c?: string;
  notes?: string[];
}

export interface KeyAddresses {
  kind: "public-key";
  /** The key, compressed. */
  hex: string;
  cb58: string;
  x: string;
  p: string;
  /** For imports and exports. It is not an account. */
  c: string;
  /** Its C-Chain account, `0x…`. */
  account: string;
  notes?: string[];
}

/** A network whole, as the option `network` also takes it. What is not known of it is null. */
export interface Network extends Record<string, unknown> {
  id: number;
  hrp: string;
  coin: string;
  avaxAssetID: string | null;
  xChainID: string | null;
  cChainID: string | null;
}

/** `hex` has the checksum, as `issueTx` takes it. */
export type Form = "hex" | "hexnc" | "cb58" | "base64";

/** Loads the module, by default from `codec.wasm` beside this file. Node needs no such call. */
export function init(source?: string | URL | Response | BufferSource | WebAssembly.Module): Promise<void>;
/** Loads it from its bytes. A browser allows that in a worker. */
export function initSync(module: BufferSource | WebAssembly.Module): void;

/** The JSON of some bytes. `one.decode` and `all.decode` also give its type. */
export function decode(input: Input, options?: Options): Answers<Decoded>;
/** The bytes of what `decode` gives, or of a bare value with `chain` and `as`. */
export function encode(document: Input, options: Options & { to: "raw" }): Uint8Array;
export function encode(document: Input, options?: Options & { to?: Form }): string;
/** Every byte with its field and meaning. Damaged bytes are explained as far as they go. */
export function explain(input: Input, options?: Options): Answers<Explained>;
/** The rules that a transaction breaks. */
export function check(input: Input, options?: Options): Answers<Report>;
/** What a transaction's signers agree to, who signed, and what it moves and costs. */
export function summary(input: Input, options?: BundleOptions): Answers<Summary>;
/** Whether a node will take a transaction, given what it spends. */
export function preflight(input: Input, options?: BundleOptions): Answers<Report>;
/** Chooses the coins that pay for a draft. With `pay` there is no draft to give. */
export function fund(draft: Input | undefined, options?: FundOptions): Answers<Bundle>;
/** An ID, a node ID or an address in its other forms. */
export function convert(name: string, options?: Pick<Options, "network" | "hrp">): Name;
/** A public key's addresses, and its C-Chain account. The key is 33 or 65 bytes, or DER or PEM. */
export function addresses(publicKey: string | Uint8Array | ArrayBuffer, options?: Pick<Options, "network" | "hrp">): KeyAddresses;

/** A new transaction, for `fund`. `type` is its name, or `transfer`, `export`, `import`, `delegate`, `validate` or `top-up`. */
export function draft(type: string, values: DraftValues, options: DraftOptions): Bundle;
/** Puts signatures that were made elsewhere in their places. With `to`, it gives the bytes, and throws unless they are complete. */
export function addSignature(bundle: Input, signatures: Signature | Signature[], options: SignatureOptions & { to: "raw" }): Uint8Array;
export function addSignature(bundle: Input, signatures: Signature | Signature[], options: SignatureOptions & { to: Form }): string;
export function addSignature(bundle: Input, signatures: Signature | Signature[], options?: SignatureOptions): Bundle;

/** The names of the networks that are built in. */
export function networks(): string[];
/** A network's IDs, fees and limits. */
export function network(name: string | number | NetworkDescription, options?: Omit<Options, "chain" | "as" | "network">): Network;

/** The questions with exactly one answer. They throw if the input has none or several. */
export const one: {
  decode<OfChain extends Chain = Chain, OfKind extends string = Kind>(
    input: Input,
    options?: Options & { chain?: OfChain; as?: OfKind },
  ): Message<OfChain, OfKind>;
  explain(input: Input, options?: Options): Explained;
  check(input: Input, options?: Options): Report;
  summary(input: Input, options?: BundleOptions): Summary;
  preflight(input: Input, options?: BundleOptions): Report;
  fund(draft: Input | undefined, options?: FundOptions): Bundle;
};

/** An element of a list that is bad has its error in the place of its answer. */
export type List<T> = (T | { error: Failure })[];

/** The same questions, with an array of answers whatever the input. */
export const all: {
  decode<OfChain extends Chain = Chain, OfKind extends string = Kind>(
    input: Input,
    options?: Options & { chain?: OfChain; as?: OfKind },
  ): List<Message<OfChain, OfKind>>;
  explain(input: Input, options?: Options): List<Explained>;
  check(input: Input, options?: Options): List<Report>;
  summary(input: Input, options?: BundleOptions): List<Summary>;
  preflight(input: Input, options?: BundleOptions): List<Report>;
  fund(draft: Input | undefined, options?: FundOptions): List<Bundle>;
};
