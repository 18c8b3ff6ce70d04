// What scripts/assemble.js puts into the page.

/** The worker's whole script. */
declare const WORKER: string;
/** What differs between one fork's page and another's. */
declare const SITE: {
  /** Each sample's name and text. */
  samples: [string, string][];
  readings: { chain: string; kind: string }[];
  networks: string[];
  /** The command that knows the same chains. */
  command: string;
};

declare const trustedTypes:
  | { createPolicy(name: string, rules: { createScriptURL(url: string): string }): { createScriptURL(url: string): string } }
  | undefined;
