import js from "@eslint/js";
import globals from "globals";

const browser = { ...globals.browser, Occurscope: "readonly" };

export default [
  { ignores: ["dist", "target", "test-results"] },
  js.configs.recommended,
  { files: ["src/**/*.js"], languageOptions: { globals: browser } },
  { files: ["scripts/**/*.js"], languageOptions: { globals: globals.node } },
  // These run in Node, and send functions to the page.
  { files: ["tests/**/*.js", "benches/**/*.js"], languageOptions: { globals: { ...globals.node, ...browser } } },
];
