import type {LibraryName} from "../protocol/libraries";

export interface BuiltinModule {
  /** Its file in `dist/web/_rangebook`, built from `webview/modules`. */
  file: string;
  /** The built-ins that it hands out, whose packages a build has to copy. */
  libraries: LibraryName[];
  /** The package that it imports. */
  wraps?: string;
}

const stdlib = {file: "stdlib.js", libraries: []};

/** The imports that lead to Rangebook's own code. */
export const builtinModules = new Map<string, BuiltinModule>([
  ["observablehq:stdlib", stdlib],
  ["npm:@observablehq/stdlib", stdlib],
  ["observablehq:runtime", {file: "runtime.js", libraries: []}],
  ["npm:@observablehq/runtime", {file: "runtime.js", libraries: []}],
  ["npm:@observablehq/inputs", {file: "inputs.js", libraries: [], wraps: "npm:@observablehq/inputs"}],
  ["npm:@observablehq/tex", {file: "tex.js", libraries: ["tex"]}],
  ["npm:@observablehq/dot", {file: "dot.js", libraries: ["dot"]}],
  ["npm:@observablehq/mermaid", {file: "mermaid.js", libraries: ["mermaid"]}],
  ["npm:@observablehq/sqlite", {file: "sqlite.js", libraries: ["SQLite"]}],
  ["npm:@observablehq/duckdb", {file: "duckdb.js", libraries: ["DuckDBClient"]}],
  ["npm:@observablehq/xlsx", {file: "xlsx.js", libraries: []}],
  ["npm:@observablehq/zip", {file: "zip.js", libraries: []}]
]);
