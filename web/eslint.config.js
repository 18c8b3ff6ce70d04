import js from "@eslint/js";
import globals from "globals";

const markup = ["innerHTML", "outerHTML", "insertAdjacentHTML", "srcdoc"].map((property) => ({
  property,
  message: "Text from the data must stay text: use make() of dom.js.",
}));

export default [
  { ignores: ["dist", "generated"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-restricted-properties": ["error", ...markup] } },
  { files: ["package/**", "scripts/**", "tests/**"], languageOptions: { globals: globals.nodeBuiltin } },
  { files: ["page/**", "tests/browser.js", "tests/page/**"], languageOptions: { globals: globals.browser } },
  { files: ["page/**"], languageOptions: { globals: { WORKER: "readonly", SITE: "readonly" } } },
];
