// The package's errors as values, which a worker can post.

import { CodecError } from "../package/api.js";

/** @import { Failure, List } from "../package/types.d.ts" */

/**
 * What `work` gives, or the codec's error.
 * @template T
 * @param {() => T} work
 * @returns {T | {error: Failure}}
 */
export function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    const { code, message, advice, offset, path } = error;
    return { error: { code, message, advice, offset, path } };
  }
}

/**
 * The answers of `work`, or its error as the only one.
 * @template T
 * @param {() => List<T>} work
 * @returns {List<T>}
 */
export function listed(work) {
  const answers = attempt(work);
  return Array.isArray(answers) ? answers : [answers];
}
