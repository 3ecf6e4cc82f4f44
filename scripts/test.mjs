// Sets up what the tests need and runs them: `npm test`, or `npm test -- unit browser editor` for some kinds only.
import {spawn} from "node:child_process";
import {once} from "node:events";
import {install, node, root} from "./setup.mjs";

const all = ["unit", "browser", "editor"];
const kinds = process.argv.length > 2 ? process.argv.slice(2) : all;
if (!kinds.every((kind) => all.includes(kind))) throw new Error(`The kinds of test are ${all.join(", ")}.`);
const projects = kinds.filter((kind) => kind !== "unit");

// These mostly wait for downloads, so they go on beside the build and the unit tests.
const downloads = kinds.includes("editor") ? [inBackground("code-server", "installCodeServer")] : [];
install();
if (projects.length > 0) downloads.push(inBackground("chromium", "chromiumOptions"));
node("scripts/package.mjs");
if (kinds.includes("unit")) node("node_modules/vitest/vitest.mjs", "run");
await Promise.all(downloads);
if (projects.length > 0)
  node("node_modules/@playwright/test/cli.js", "test", ...projects.map((kind) => `--project=${kind}*`));

async function inBackground(script, name) {
  const code = `import("./scripts/${script}.mjs").then(({${name}}) => ${name}())`;
  const [status] = await once(spawn(process.execPath, ["-e", code], {cwd: root, stdio: "inherit"}), "exit");
  if (status !== 0) throw new Error(`Could not set up ${script}.`);
}
