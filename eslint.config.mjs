import js from "@eslint/js";
import globals from "globals";
import ts from "typescript-eslint";

/** Each folder, and the folders of ours that it may import. docs/architecture.md draws the same picture. */
const layers = {
  "src/xlsx": [],
  "src/tables": ["xlsx"],
  "src/page": ["xlsx"],
  "src/project": ["xlsx", "tables", "page"],
  "src/server": ["xlsx", "tables", "page", "project"],
  "src/site": ["xlsx", "tables", "page", "project"],
  "src/extension": ["xlsx", "tables", "page", "project", "server", "site"],
  "src/cli": ["xlsx", "tables", "page", "project", "server", "site"],
  webview: ["xlsx", "tables"]
};

function importRules([folder, allowed]) {
  const others = Object.keys(layers)
    .filter((other) => other !== folder)
    .map((other) => other.replace("src/", ""))
    .filter((other) => !allowed.includes(other));
  const prefix = folder === "webview" ? "(\\.\\./)+src/" : "(\\.\\./)+";
  const patterns = [
    {
      regex: `^${prefix}(${others.join("|")})/`,
      message: `${folder} may import: ${allowed.join(", ") || "nothing of ours"}.`
    }
  ];
  if (folder !== "src/extension") patterns.push({regex: "^vscode$", message: "Only src/extension imports vscode."});
  if (["src/page", "src/tables", "webview"].includes(folder))
    patterns.push({regex: "^node:", message: `${folder} does no I/O.`});
  return {files: [`${folder}/**`], rules: {"no-restricted-imports": ["error", {patterns}]}};
}

export default ts.config(
  {ignores: ["dist", ".cache", ".vscode-test", "test-results", "**/.observablehq"]},
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: {globals: {...globals.node, ...globals.browser}},
    rules: {"@typescript-eslint/no-unused-vars": ["error", {argsIgnorePattern: "^_", ignoreRestSiblings: true}]}
  },
  {
    files: ["src/**/*.ts", "webview/**/*.ts"],
    rules: {"@typescript-eslint/explicit-module-boundary-types": "error"}
  },
  Object.entries(layers).map(importRules)
);
