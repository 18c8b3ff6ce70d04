// The package as it is published, with the types that it declares.

/** @type {typeof import("../package/types.d.ts")} */
export const codec = await import(new URL("../dist/package/node.js", import.meta.url).href);
