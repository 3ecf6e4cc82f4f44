import {dirname, extname} from "node:path";
import {bundleInMemory} from "../esbuild";
import type {Resolve} from "./commonjs";

/** The source of a module that exports all that the ES module `file` does. */
export async function wrapModule(file: string, resolve: Resolve): Promise<string> {
  const source = JSON.stringify(file);
  if (extname(file) === ".css") return `import ${source};`;
  const files = new Set([file]);
  // esbuild keeps `export * from "package"` only in the entry itself, so those of the files behind it are repeated there.
  const packages = new Set<string>();
  let hasDefault = false;
  for (const next of files) {
    const {outputFiles, metafile} = await bundleInMemory({entryPoints: [next], bundle: false, outdir: "."});
    const {exports, imports} = Object.values(metafile.outputs)[0];
    hasDefault ||= next === file && exports.includes("default");
    for (const {path} of imports) {
      if (!`\n${outputFiles[0].text}`.includes(`\nexport * from ${JSON.stringify(path)};`)) continue;
      if (!/^[.#]/.test(path)) packages.add(path);
      else files.add((await resolve(path, dirname(next))) ?? file);
    }
  }
  const stars = [file, ...packages].map((path) => `export * from ${JSON.stringify(path)};`);
  return [...stars, hasDefault ? `export {default} from ${source};` : ""].join("\n");
}
