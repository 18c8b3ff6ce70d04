// Whether an edit of the JSON has left signatures on something that they were not made for.

/** @import { Decoded } from "../package/types.d.ts" */
/** @typedef {"void" | "doubtful" | undefined} Harm It is doubtful where something changed, but it is not known what. */
/**
 * @typedef {object} Past What is known of an input's earlier forms.
 * @property {string} [original] The JSON from before the first of the edits on this page.
 * @property {unknown} [statedId] The ID in the JSON that it was made from, which may have been edited elsewhere.
 * @property {boolean} [wasChanged] It had been changed before it came here, or before `original`.
 */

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
 * @param {Past} past
 * @returns {Harm}
 */
export function harmOf(now, { original, statedId, wasChanged }) {
  const hasOtherId = !original && typeof statedId === "string" && statedId !== now.id;
  if (!original && !hasOtherId && !wasChanged) return undefined;
  /** @type {Map<string, Set<string>>} What each of the original's signatures was made for. */
  const madeFor = new Map();
  for (const [signature, signed] of signatures(JSON.parse(original ?? "{}").value)) madeFor.set(signature, (madeFor.get(signature) ?? new Set()).add(signed));
  const held = signatures(now.value);
  if (held.some(([signature, signed]) => madeFor.get(signature)?.has(signed) === false)) return "void";
  return held.length > 0 && (hasOtherId || wasChanged) ? "doubtful" : undefined;
}
