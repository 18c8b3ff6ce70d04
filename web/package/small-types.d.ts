import type { Chain, Explained, Kind, Message } from "./types.js";

export { CodecError, initSync } from "./types.js";
export type { Explained, Failure, Message, Span } from "./types.js";
export type * from "./values.js";

/** Raw bytes or their hex, with or without the checksum. */
export type Bytes = Uint8Array | ArrayBuffer | string;

export interface Options<OfChain extends Chain = Chain, OfKind extends Kind = Kind> {
  chain: OfChain;
  as: OfKind;
  /** A name or an ID, for bytes that tell no network. */
  network?: string | number;
  /** The prefix of every address. */
  hrp?: string;
}

/** Loads the module, by default from `small.wasm` beside this file. Node needs no such call. */
export function init(source?: string | URL | Response | BufferSource | WebAssembly.Module): Promise<void>;

/** The JSON of some bytes. */
export function decode<OfChain extends Chain, OfKind extends Kind>(bytes: Bytes, options: Options<OfChain, OfKind>): Message<OfChain, OfKind>;
/** The bytes of what `decode` gives, or of a bare value with `chain` and `as`. */
export function encode(document: string | object, options: Partial<Options> & { to: "raw" }): Uint8Array;
export function encode(document: string | object, options?: Partial<Options> & { to?: "hex" | "hexnc" }): string;
/** Every byte with its field and meaning. Damaged bytes are explained as far as they go. */
export function explain(bytes: Bytes, options: Options): Explained;
