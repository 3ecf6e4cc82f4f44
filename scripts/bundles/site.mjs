import {rmSync, writeFileSync} from "node:fs";
import {basename, parse} from "node:path";
import {bundleForBrowser} from "../bundle.mjs";

const outdir = "dist/web/site";

/** What a published page loads of ours, with an index for src/site/runtime.ts. */
export default async function buildSite() {
  rmSync(outdir, {recursive: true, force: true});
  const shared = {outdir, sourcemap: false, entryNames: "[name].[hash]", chunkNames: "[name].[hash]"};
  const [scripts, styles] = await Promise.all([
    bundleForBrowser({...shared, entryPoints: ["webview/site/site.ts"], splitting: true}),
    bundleForBrowser({...shared, entryPoints: ["media/site.css"], target: "chrome132"}),
    bundleForBrowser({outdir, sourcemap: false, entryPoints: ["webview/site/unpack.ts"], format: "iife"})
  ]);
  const modules = Object.entries(scripts.metafile.outputs).map(([path, {entryPoint, imports}]) => ({
    file: basename(path),
    source: entryPoint && parse(entryPoint).name,
    imports: imports.filter(({kind}) => kind === "import-statement").map(({path}) => basename(path))
  }));
  const style = basename(Object.keys(styles.metafile.outputs)[0]);
  writeFileSync(`${outdir}/index.json`, JSON.stringify({modules, style}));
}
