import {execFile} from "node:child_process";
import {join} from "node:path";
import {pathToFileURL} from "node:url";
import {promisify} from "node:util";
import {expect, onTestFinished, test} from "vitest";
import {root} from "../../scripts/setup.mjs";
import {Folder} from "../support/folder.js";
import {startRegistry, withoutNpmSettings} from "../support/registry.js";

/** In a process of its own, because set-up blocks the thread that the registry answers on. */
async function install(name, options) {
  const registry = await startRegistry([{name: "word", version: "1.0.0", files: {"index.js": "// whole"}}], options);
  const folder = new Folder({
    "package.json": "{}",
    ".npmrc": `registry=${registry.url}\ncache=cache\nupdate-notifier=false`
  });
  onTestFinished(() => (registry.stop(), folder.remove()));
  const setup = JSON.stringify(pathToFileURL(join(root, "scripts/setup.mjs")));
  const code = `import(${setup}).then(({npm}) => npm(["install", "${name}"], {cwd: "."}))`;
  const env = {...process.env, ...withoutNpmSettings(folder)};
  const result = await promisify(execFile)(process.execPath, ["-e", code], {cwd: folder.root, env}).catch(
    (error) => error
  );
  return {...result, folder};
}

test("set-up outlasts connections that break off", async () => {
  const {folder, stderr} = await install("word", {breaks: 1});
  expect(stderr).toContain("lost its connection (ECONNRESET)");
  expect(folder.read("node_modules/word/index.js")).toBe("// whole");
});

test("set-up tells any other failure at once", async () => {
  const {code, stderr} = await install("absent");
  expect(code).toBe(1);
  expect(stderr).toContain("E404");
  expect(stderr).not.toContain("Trying again");
});
