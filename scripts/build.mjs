// Writes dist/. Each file in scripts/bundles builds one area: `npm run build -- xlsx` builds only that one.
import {readdirSync, rmSync} from "node:fs";
import {join} from "node:path";
import {writeLicences} from "./licences.mjs";
import {install, root} from "./setup.mjs";

install();
process.chdir(root);
const all = readdirSync(join(root, "scripts", "bundles")).map((name) => name.replace(/\.mjs$/, ""));
const asked = process.argv.slice(2);
if (asked.length === 0) rmSync("dist", {recursive: true, force: true});
await Promise.all((asked.length ? asked : all).map(async (name) => (await import(`./bundles/${name}.mjs`)).default()));
if (asked.length === 0) writeLicences();
