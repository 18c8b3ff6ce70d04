// What scripts/assemble.js puts into the page.

/** The worker's whole script. */
declare const WORKER: string;
/** Each sample's name and text. */
declare const SAMPLES: [string, string][];

declare const trustedTypes:
  | { createPolicy(name: string, rules: { createScriptURL(url: string): string }): { createScriptURL(url: string): string } }
  | undefined;
