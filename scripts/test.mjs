// Sets up what the tests need and runs them: `npm test`, or `npm test -- unit browser editor` for some kinds only.
import {installCodeServer} from "./code-server.mjs";
import {node} from "./setup.mjs";

const all = ["unit", "browser", "editor"];
const kinds = process.argv.length > 2 ? process.argv.slice(2) : all;
if (!kinds.every((kind) => all.includes(kind))) throw new Error(`The kinds of test are ${all.join(", ")}.`);

node("scripts/package.mjs");
if (kinds.includes("editor")) installCodeServer();
if (kinds.includes("unit")) node("node_modules/vitest/vitest.mjs", "run");
const projects = kinds.filter((kind) => kind !== "unit").map((kind) => `--project=${kind}`);
if (projects.length > 0) node("node_modules/@playwright/test/cli.js", "test", ...projects);
