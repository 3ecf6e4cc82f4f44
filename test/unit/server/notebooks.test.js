import {existsSync} from "node:fs";
import {pathToFileURL} from "node:url";
import fc from "fast-check";
import {expect, onTestFinished, test} from "vitest";
import {fence, Folder} from "../../support/folder.js";
import {startLanguage} from "../../support/language.js";
import {files, head} from "./shop.js";

async function start(...args) {
  const server = await startLanguage(...args);
  onTestFinished(() => server.stop());
  return server;
}

const sample = `# Use\n${fence("const chart = wi‸dth + undefinedName;")}`;

test("other Markdown gets nothing, and does not load TypeScript", async () => {
  const probe = new Folder({
    "probe.mjs": `import Module from "node:module";
      import {writeFileSync} from "node:fs";
      const {require} = Module.prototype;
      Module.prototype.require = function (name) {
        if (name.endsWith("typescript.cjs")) writeFileSync(new URL("loaded", import.meta.url), "");
        return require.call(this, name);
      };`
  });
  onTestFinished(() => probe.remove());
  const server = await start({}, {nodeFlags: ["--import", pathToFileURL(probe.file("probe.mjs")).href]});
  const readme = server.open(sample, "README.md");
  for (const method of ["hover", "completion", "documentSymbol", "documentLink", "prepareRename"])
    expect(await readme.ask(method)).toBeNull();
  expect(existsSync(probe.file("loaded"))).toBe(false);
  expect(await server.open(sample + fence("display(1)")).marks()).toEqual(["error undefined-name undefinedName"]);
  expect(existsSync(probe.file("loaded"))).toBe(true);
  expect([await readme.hover(), readme.latest]).toEqual([undefined, undefined]);
});

test("a source root, a preview or the setting makes a notebook, and the setting unmakes one", async () => {
  const server = await start({"site/observablehq.config.js": 'export default {root: "pages"};'});
  const isNotebook = async (path) => (await server.open(sample, path).hover()) !== undefined;
  expect([
    await isNotebook("site/pages/a.md"),
    await isNotebook("site/README.md"),
    await isNotebook("seen.md")
  ]).toEqual([true, false, false]);
  await server.connection.sendNotification("rangebook/previewed", {uris: [server.uri("seen.md")]});
  expect(await isNotebook("seen.md")).toBe(true);
  const page = server.open(sample, "site/pages/a.md");
  expect(await page.marks()).toHaveLength(1);
  await server.configure({notebooks: {"site/**": true, "**/pages/*.md": false}});
  expect([await isNotebook("site/pages/a.md"), await isNotebook("site/README.md")]).toEqual([false, true]);
  expect(await page.marks()).toEqual([]);
});

test("each workspace folder is a root, and an untitled page uses the first", async () => {
  const server = await start({"a/x.csv": "ant\n1\n", "b/x.csv": "bee\n1\n"}, {folders: ["a", "b"]});
  const text = fence('const rows = FileAttachment("/x.csv").csv();') + fence("rows[0].‸");
  for (const [path, column] of [
    ["a/deep/p.md", "ant"],
    ["b/東 京#.md", "bee"],
    ["untitled:Untitled-1", "ant"]
  ]) {
    const page = server.open(text, path);
    await expect.poll(() => page.labels(), {timeout: 20_000}).toEqual([column]);
  }
});

test("no cell, module, loader or configuration runs", async () => {
  const mark = 'import {writeFileSync} from "node:fs"; writeFileSync(new URL("ran", import.meta.url), "");';
  const server = await start({
    "package.json": '{"type": "module"}',
    "observablehq.config.js": `${mark} export default {root: ".", interpreters: {".pl": ["perl"]}};`,
    "a.csv.js": mark,
    "b.csv.pl": "",
    "module.js": mark
  });
  const page = server.open(
    fence('import "./module.js";\nFileAttachment("a‸.csv").csv(); FileAttachment("b.csv").csv();')
  );
  expect(await page.marks()).toEqual([]);
  expect(await page.hover()).toContain("data loader");
  expect([existsSync(server.folder.file("ran")), existsSync(server.folder.file(".observablehq"))]).toEqual([
    false,
    false
  ]);
});

test("code too deep for TypeScript costs no other diagnostics", async () => {
  const server = await start();
  const chain = Array.from({length: 1500}, (_, i) => fence(`const a${i} = [a${i + 1}.length];`)).join("");
  const page = server.open(fence(`display(${"[".repeat(20_000)})`) + fence("display(wid‸th)") + chain);
  expect((await page.marks()).map((mark) => mark.split(" ")[1])).toEqual(["syntax", "undefined-name"]);
  expect(await page.hover()).toContain("const width: number");
});

test("no request fails, wherever a page is cut", async () => {
  const server = await start(files);
  const body = `\n> - \${sales[0]?.Day} \n${fence('import {gross} from "./lib/money.js";\nconst {a} = Plot.dot(workbook.sheet(`Sales`, {range: "A:C"}), {x: (d) => d.A, y: "B"});')}${fence("interface A<T> {a: T}\nconst b = <A<1>>{a: 1};", "ts")}${fence("SELECT ${a}", "sql id=[{c}]")}`;
  const cut = fc.tuple(fc.nat(body.length), fc.nat(12));
  for (const [at, length] of fc.sample(cut, {seed: 1, numRuns: 60})) {
    const page = server.open(`${head}${body.slice(0, at)}‸${body.slice(at + length)}`);
    for (const method of ["hover", "completion", "signatureHelp", "definition", "documentLink"]) await page.ask(method);
    await page.ask("codeAction", {range: page.whole, context: {diagnostics: []}});
    expect((await page.ask("documentSymbol")).map(({name}) => name)).toContain("sales");
  }
});
