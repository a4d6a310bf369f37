import js from "@eslint/js";
import globals from "globals";

export default [
  {
    // The scripts named here are older than this check.
    ignores: [
      ".venv",
      "benchmarks/stopwatch.js",
      "qmc/ui/assets/frame/{history,keys,theme}.js",
      "qmc/ui/assets/{image_buttons,storage}.js",
    ],
  },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser } },
  // qmc/ui/markup.py declares MARKUP in these.
  { files: ["qmc/ui/assets/**"], languageOptions: { globals: { MARKUP: "readonly" } } },
  // These are joined into one script, and qmc/ui/frame.py calls their functions.
  { files: ["qmc/ui/assets/frame/**"], rules: { "no-unused-vars": ["error", { vars: "local" }] }, languageOptions: { sourceType: "script" } },
];
