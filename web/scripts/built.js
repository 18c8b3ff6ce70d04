// The package as it is published, with the types that it declares.

/** @param {string} file */
const built = (file) => import(new URL(`../dist/package/${file}`, import.meta.url).href);

/** @type {typeof import("../package/types.d.ts")} */
export const codec = await built("node.js");
/** @type {typeof import("../package/small-types.d.ts")} */
export const small = await built("small-node.js");
