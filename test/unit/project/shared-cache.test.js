import {execFile} from "node:child_process";
import {existsSync, readdirSync} from "node:fs";
import {pathToFileURL} from "node:url";
import {promisify} from "node:util";
import {expect, onTestFinished, test} from "vitest";
import {bundleForNode} from "../../../scripts/bundle.mjs";
import {root} from "../../../scripts/setup.mjs";
import {createWhole} from "../../../src/project/disk";
import {Folder} from "../../support/folder.js";
import {startRegistry, withoutNpmSettings} from "../../support/registry.js";

test("several processes fill one cache at once, and each gets it whole", async () => {
  const registry = await startRegistry([{name: "word", version: "1.0.0", files: {"index.js": "export default 7;"}}]);
  const folder = new Folder({
    ".npmrc": `registry=${registry.url}`,
    "a.txt.sh": "seq 20000",
    "a.js": 'export {default} from "npm:word";'
  });
  const window = `${root}node_modules/.cache/window.mjs`;
  onTestFinished(() => (registry.stop(), folder.remove()));
  const contents = `import {readFileSync} from "node:fs";
import {openFolder} from "./src/project/project";
const {attachments, linker} = await openFolder(process.argv[2]);
const [{file}, {assets, path}] = await Promise.all([attachments.produce("/a.txt"), linker.link("./a.js", "/index.md")]);
console.log(JSON.stringify([readFileSync(file, "utf8").split("\\n").length, assets.get(path).file]));`;
  await bundleForNode({stdin: {contents, resolveDir: "."}, outfile: window, sourcemap: false, licences: false});
  const env = {...process.env, ...withoutNpmSettings(folder)};
  const runs = await Promise.all(
    [1, 2, 3].map(() => promisify(execFile)(process.execPath, [window, folder.root], {env}))
  );
  for (const [lines, module] of runs.map(({stdout}) => JSON.parse(stdout))) {
    expect(lines).toBe(20_001);
    expect((await import(pathToFileURL(module))).default).toBe(7);
  }
  expect(readdirSync(folder.root, {recursive: true}).filter((path) => path.endsWith(".tmp"))).toEqual([]);
});

test.runIf(existsSync("/dev/full"))("a full disk is named, and leaves no half-written file", async () => {
  const {writeFile} = await import("node:fs/promises");
  const folder = new Folder({"a.txt": "whole"});
  onTestFinished(() => folder.remove());
  const fill = (temporary) => writeFile(temporary, "half").then(() => writeFile("/dev/full", "rest"));
  await expect(createWhole(folder.file("a.txt"), fill)).rejects.toThrow(/Cannot write .*a\.txt: the disk is full/);
  expect([readdirSync(folder.root), folder.read("a.txt")]).toEqual([["a.txt"], "whole"]);
});
