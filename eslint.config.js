import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", ".fuzz", "benches/target"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-var": "error" } },
  { files: ["web/**", "python/**"], languageOptions: { globals: globals.browser } },
  // Tests and benchmarks run in Node and pass functions to a browser.
  { ignores: ["web/**", "python/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
