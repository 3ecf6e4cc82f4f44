// Tries the properties of test/support/xlsx-properties.js at length: `npm run fuzz -- [SECONDS EACH] [SEED]`.
import {join} from "node:path";
import {pathToFileURL} from "node:url";
import {install, root} from "./setup.mjs";

install();
const {build} = await import("esbuild");
const {default: fc} = await import("fast-check");
const [seconds = 30, seed = Date.now() % 2 ** 31] = process.argv.slice(2).map(Number);
const outfile = join(root, "node_modules", ".cache", "fuzz.mjs");
const entryPoints = [join(root, "test", "support", "xlsx-properties.js")];
await build({entryPoints, outfile, bundle: true, packages: "external", format: "esm", platform: "node"});
const {properties} = await import(pathToFileURL(outfile));

console.log(`Seed ${seed}, ${seconds} s for each property`);
for (const [name, property] of Object.entries(properties)) {
  const result = await fc.check(property, {
    seed,
    numRuns: 1e9,
    interruptAfterTimeLimit: seconds * 1000,
    timeout: 10_000,
    includeErrorInReport: true
  });
  console.log(`${result.failed ? "FAILED" : "ok"}  ${name} (${result.numRuns} cases)`);
  if (!result.failed) continue;
  console.log(fc.defaultReportMessage(result));
  process.exitCode = 1;
}
