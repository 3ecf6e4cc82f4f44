// Runs each file of bench/suites in a process of its own. `npm run bench -- NAME` runs only that one.
import {readdirSync} from "node:fs";
import {availableParallelism, cpus} from "node:os";
import {join} from "node:path";
import {install, node, root} from "../scripts/setup.mjs";

const folder = join(root, "bench");
const all = readdirSync(join(folder, "suites")).flatMap((file) => /^(.*)\.mjs$/.exec(file)?.[1] ?? []);
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !all.includes(name));
if (unknown) {
  console.error(`Unknown suite: ${unknown}. The suites are ${all.join(", ")}.`);
  process.exit(1);
}

install(folder);
node("scripts/build.mjs");
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const name of asked.length > 0 ? asked : all) {
  console.log(`\n# ${name}\n`);
  try {
    node(join(folder, "suites", `${name}.mjs`));
  } catch {
    // The suite has said what went wrong, and the others are still worth running.
    process.exitCode = 1;
  }
}
