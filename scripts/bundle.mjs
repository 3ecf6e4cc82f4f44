import {mkdirSync, writeFileSync} from "node:fs";
import {basename, join} from "node:path";
import {build} from "esbuild";

/** Bundles for Node. ES modules get a `require`, which the CommonJS libraries inside them call. */
export function bundleForNode({format = "esm", external = [], ...options}) {
  const banner =
    'import {createRequire as __createRequire} from "node:module"; const require = __createRequire(import.meta.url);';
  return bundle({
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    format,
    external: ["vscode", "esbuild", ...external],
    ...(format === "esm"
      ? {banner: {js: banner}, outExtension: {".js": ".mjs"}}
      : {
          banner: {js: '"use strict"; const __url = require("node:url").pathToFileURL(__filename).href;'},
          define: {"import.meta.url": "__url"}
        }),
    ...options
  });
}

export function bundleForBrowser(options) {
  return bundle({platform: "browser", target: "es2022", format: "esm", loader: {".ttf": "file"}, ...options});
}

async function bundle(options) {
  const result = await build({
    bundle: true,
    minify: true,
    keepNames: true,
    sourcemap: "linked",
    legalComments: "none",
    logLevel: "warning",
    metafile: true,
    ...options
  });
  // The list of inputs tells which packages' licences have to ship.
  const name = basename(Object.keys(result.metafile.outputs).find((path) => result.metafile.outputs[path].entryPoint));
  mkdirSync("dist/.inputs", {recursive: true});
  writeFileSync(join("dist/.inputs", `${name}.json`), JSON.stringify(Object.keys(result.metafile.inputs)));
  return result;
}
