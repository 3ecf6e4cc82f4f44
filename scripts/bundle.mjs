import {mkdirSync, readFileSync, writeFileSync} from "node:fs";
import {basename, join} from "node:path";
import {build} from "esbuild";

/** Bundles ES modules for Node. They get a `require`, which the CommonJS libraries inside them call. */
export function bundleForNode({external = [], define, ...options}) {
  const js =
    'import {createRequire as __createRequire} from "node:module"; const require = __createRequire(import.meta.url);';
  return bundle({
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    format: "esm",
    external: ["vscode", "esbuild", ...external],
    // Only ExcelJS's own streaming reader needs unzipper, and we do not use it. One of its dependencies has no licence.
    alias: {unzipper: "node:stream"},
    define: {JSR_REGISTRY: jsrRegistry(), ...define},
    banner: {js},
    outExtension: {".js": ".mjs"},
    ...options
  });
}

export function bundleForBrowser(options) {
  return bundle({platform: "browser", target: "es2022", format: "esm", loader: {".ttf": "file"}, ...options});
}

/** The address of JSR's npm-compatible registry, as JSR's own client has it. */
function jsrRegistry() {
  return /JSR_NPM_REGISTRY_URL = ("[^"]+")/.exec(readFileSync("node_modules/jsr/dist/commands.js", "utf8"))[1];
}

async function bundle({licences = true, ...options}) {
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
  if (!licences) return result;
  // The list of inputs tells which packages' licences have to ship.
  const name = basename(Object.keys(result.metafile.outputs).find((path) => result.metafile.outputs[path].entryPoint));
  mkdirSync("dist/.inputs", {recursive: true});
  writeFileSync(join("dist/.inputs", `${name}.json`), JSON.stringify(Object.keys(result.metafile.inputs)));
  return result;
}
