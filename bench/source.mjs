import {join} from "node:path";
import {pathToFileURL} from "node:url";
import {buildSync} from "esbuild";
import {cache, root} from "../scripts/setup.mjs";

/** The exports of some TypeScript files of the project, as one module. */
export function importSource(...files) {
  const outfile = join(cache, "bench", `${files.join("+").replace(/\W/g, "-")}.mjs`);
  const contents = files.map((file) => `export * from "./${file}";`).join("\n");
  const banner = {js: 'import {createRequire as __r} from "node:module"; const require = __r(import.meta.url);'};
  buildSync({stdin: {contents, resolveDir: root}, outfile, banner, bundle: true, format: "esm", platform: "node"});
  return import(pathToFileURL(outfile));
}
