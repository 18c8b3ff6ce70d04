// In Node the module is loaded at once, so there is no `init` to wait for.

import { readFileSync } from "node:fs";

import { initSync } from "./api.js";

initSync(readFileSync(new URL("codec.wasm", import.meta.url)));

export * from "./api.js";
