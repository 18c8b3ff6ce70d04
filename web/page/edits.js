// Whether an edit of the JSON has left signatures on something that they were not made for.

/** @import { Decoded } from "../package/types.d.ts" */
/** @typedef {"void" | "doubtful" | undefined} Harm It is doubtful where only the ID shows that something changed. */

/**
 * Each signature in a decoded message that is not blank, with the JSON of what it signs.
 * @param {unknown} value
 * @returns {[string, string][]}
 */
function signatures(value) {
  if (typeof value !== "object" || value === null) return [];
  // A transaction has credentials. A warp message and a proposer's block have one signature over the rest.
  const { credentials, signature, ...rest } = /** @type {Record<string, unknown>} */ (value);
  const own = JSON.stringify([credentials, signature]).match(/0x(?!0*")[0-9a-f]{128,}/g) ?? [];
  const signed = own.length > 0 ? JSON.stringify({ ...rest, id: undefined }) : "";
  return [...own.map((each) => /** @type {[string, string]} */ ([each, signed])), ...Object.values(rest).flatMap(signatures)];
}

/**
 * @param {Decoded} now
 * @param {Decoded} original What was decoded before any edit.
 * @returns {Harm}
 */
export function harmSince(now, original) {
  /** @type {Map<string, Set<string>>} */
  const madeFor = new Map();
  for (const [signature, signed] of signatures(original.value)) madeFor.set(signature, (madeFor.get(signature) ?? new Set()).add(signed));
  return signatures(now.value).some(([signature, signed]) => madeFor.get(signature)?.has(signed) === false) ? "void" : undefined;
}

/**
 * For JSON that was edited elsewhere, and still has the ID that it was decoded with.
 * @param {Decoded} now
 * @param {unknown} statedId
 * @returns {Harm}
 */
export function harmById(now, statedId) {
  return typeof statedId === "string" && statedId !== now.id && signatures(now.value).length > 0 ? "doubtful" : undefined;
}
