import {cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync} from "node:fs";
import {basename, join} from "node:path";
import {autoType, csvParse} from "d3-dsv";
import {bundleForNode} from "../bundle.mjs";

const types = "dist/types";

/** The server, and beside it what it reads at run time. The command line shares that copy of TypeScript. */
export default async function buildServer() {
  const packages = copyDeclarations();
  cpSync("node_modules/typescript/lib/typescript.js", "dist/typescript.cjs");
  writeFileSync(join(types, "datasets.d.ts"), declareDatasets());
  mkdirSync("dist/.inputs", {recursive: true});
  writeFileSync("dist/.inputs/types.json", JSON.stringify(packages));
  await bundleForNode({
    entryPoints: {server: "src/server/main.ts", "delimited-worker": "src/server/delimited-worker.ts"},
    outdir: "dist",
    splitting: true,
    chunkNames: "server-[name]-[hash]"
  });
}

/** Gives the folders that it copied from. src/server/typescript/modules.ts reads this layout. */
function copyDeclarations() {
  const d3 = Object.keys(JSON.parse(readFileSync("node_modules/@types/d3/package.json", "utf8")).dependencies);
  const folders = [
    ["node_modules/typescript/lib", "lib", /^lib\.(es|dom|decorators).*\.d\.ts$/],
    ["node_modules/@observablehq/plot/src", "npm/@observablehq/plot"],
    ...["@types/d3", "@types/geojson", ...d3].map((name) => [`node_modules/${name}`, `npm/${basename(name)}`]),
    ["media/types", "."]
  ];
  for (const [from, to, wanted = /\.d\.ts$/] of folders) {
    const filter = (file) =>
      statSync(file).isDirectory() ? file === from || to !== "lib" : wanted.test(basename(file));
    cpSync(from, join(types, to), {recursive: true, filter});
  }
  return folders.map(([from]) => from);
}

function declareDatasets() {
  const folder = "node_modules/@observablehq/sample-datasets";
  const typeOf = (value) => (value instanceof Date ? "Date" : typeof value);
  return readdirSync(folder)
    .filter((file) => /\.csv$|^miserables\.json$/.test(file))
    .map((file) => {
      const [name, extension] = file.split(".");
      if (extension === "json") return `/** A sample dataset. */\ndeclare const ${name}: {nodes: any[]; links: any[]};`;
      const rows = csvParse(readFileSync(join(folder, file), "utf8"), autoType);
      const fields = rows.columns.map((column) => {
        const kinds = new Set(rows.flatMap((row) => (row[column] === null ? [] : typeOf(row[column]))));
        return `${JSON.stringify(column)}: ${kinds.size === 1 ? [...kinds][0] : "any"}`;
      });
      const type = `import("observablehq:stdlib").Rows<{${fields.join("; ")}}>`;
      return `/** A sample dataset of ${rows.length} rows. */\ndeclare const ${name}: ${type};`;
    })
    .join("\n");
}
