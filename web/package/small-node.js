// In Node the module is loaded at once, so there is no `init` to wait for.

import { readFileSync } from "node:fs";

import { initSync } from "./small.js";

initSync(readFileSync(new URL("small.wasm", import.meta.url)));

export * from "./small.js";
