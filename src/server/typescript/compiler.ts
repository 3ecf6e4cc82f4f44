import {createRequire} from "node:module";
import {join} from "node:path";
import type TypeScript from "typescript";
import {dist} from "../../project/installation";

/** It is not bundled, so that the server and the command line share one copy. */
export const ts: typeof TypeScript = createRequire(import.meta.url)(join(dist, "typescript.cjs"));

/** Lenient, because pages run without ever being compiled. */
export const compilerOptions: TypeScript.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  jsx: ts.JsxEmit.Preserve,
  strict: false,
  allowJs: true,
  checkJs: true,
  allowImportingTsExtensions: true,
  noEmit: true,
  // The libraries are root files instead, listed last, so that a page's own `name` or `top` wins over the browser's.
  noLib: true,
  types: []
};
