import {afterAll, beforeAll, expect, test} from "vitest";
import {fence} from "../../support/folder.js";
import {startLanguage} from "../../support/language.js";
import {files, head} from "./shop.js";

let server;
beforeAll(async () => {
  server = await startLanguage({...files, "made.csv.py": ""});
  await server.open(head).checked;
});
afterAll(() => server.stop());

const lineOf = (page, {range}) => page.document.getText().split("\n")[range.start.line];
const pathOf = (uri) => decodeURIComponent(uri).slice(`file://${server.folder.root}/`.length);

async function rename(text, newName) {
  const page = server.open(text);
  return page.apply((await page.ask("rename", {newName})).changes[page.uri]);
}

test("a definition is in another cell, on a query's fence, or in a local module", async () => {
  const cells = head + fence('import {gross} from "./lib/money.js";') + fence("SELECT 1 n", "sql id=one");
  const page = server.open(`${cells}\${sa‸les}`);
  expect(lineOf(page, (await page.ask("definition"))[0])).toContain("const sales");
  expect(lineOf(page, (await server.open(`${cells}\${o‸ne}`).ask("definition"))[0])).toBe("```sql id=one");
  const [{uri, range}] = await server.open(`${cells}\${gr‸oss(1)}`).ask("definition");
  expect([pathOf(uri), range.start]).toEqual(["lib/money.ts", {line: 1, character: 16}]);
});

test("references and rename reach every cell from any of them, and leave shadows and prose alone", async () => {
  const text = (a, b, c, shorthand) =>
    `${head}${fence(`const ${a} = 1;\ndisplay(${b});`)}${fence(`({${shorthand}, f: (n) => n})`)}\n> n 😀 \${${c}}\n`;
  for (const from of [text("‸n", "n", "n", "n"), text("n", "‸n", "n", "n"), text("n", "n", "n‸", "n")]) {
    expect(await server.open(from).ask("references", {context: {includeDeclaration: true}})).toHaveLength(4);
    expect(await server.open(from).ask("references", {context: {includeDeclaration: false}})).toHaveLength(3);
    expect(await rename(from, "m")).toBe(text("m", "m", "m", "n: m"));
  }
});

test("rename keeps imports, patterns, types and channels working", async () => {
  const cases = [
    [
      fence('import {gross} from "./lib/money.js";') + fence("gr‸oss(1)"),
      fence('import {gross as m} from "./lib/money.js";') + fence("m(1)")
    ],
    [fence("const {a} = {a: 1};") + fence("‸a"), fence("const {a: m} = {a: 1};") + fence("m")],
    [fence("SELECT 1 n", "sql id=[{n}]") + fence("‸n"), fence("SELECT 1 n", "sql id=[{n: m}]") + fence("m")],
    [
      fence("class A {}", "ts") + fence("const a: ‸A = new A();", "ts"),
      fence("class m {}", "ts") + fence("const a: m = new m();", "ts")
    ],
    [
      fence("const ‸a = sales;") + fence("Plot.dot(a, {x: (d) => d.Day})"),
      fence("const m = sales;") + fence("Plot.dot(m, {x: (d) => d.Day})")
    ]
  ];
  for (const [before, after] of cases) expect(await rename(head + before, "m")).toBe(head + after);
});

test("rename refuses what would break the page, and leaves headings to the editor", async () => {
  await expect(rename(head + fence("sa‸les"), "workbook")).rejects.toThrow("already uses");
  await expect(rename(head + fence("sa‸les"), "a b")).rejects.toThrow("cannot be the name");
  for (const code of ["sales[0].Re‸gion", "Pl‸ot"])
    await expect(rename(head + fence(code), "m")).rejects.toThrow("cannot be renamed");
  expect(await server.open(`# Ti‸tle\n${head}`).ask("prepareRename")).toBeNull();
});

test("the outline has the cells' names, and paths are links", async () => {
  const page = server.open(
    head + fence('function f() { const inner = FileAttachment("made.csv"); }') + fence("type T = 1;", "ts")
  );
  expect((await page.ask("documentSymbol")).map(({name}) => name)).toEqual(["workbook", "sales", "f", "T"]);
  const links = (await page.ask("documentLink")).map(({range, target}) => [
    page.document.getText(range),
    pathOf(target)
  ]);
  expect(links).toEqual([
    ["shop.xlsx", "shop.xlsx"],
    ["made.csv", "made.csv.py"]
  ]);
});

test("moving a file, a folder, a loader or the page itself updates the paths in notebooks", async () => {
  const text = `---\nsql:\n  t: ../data/towns.csv\n---\n${fence(`import "../lib/money.js";\nFileAttachment('/data/towns.csv'); FileAttachment("../made.csv");`)}`;
  server.folder.add({"pages/a.md": text, "README.md": fence('import "./lib/money.js";')});
  const move = async (from, to) => {
    const {changes} = await server.connection.sendRequest("workspace/willRenameFiles", {
      files: [{oldUri: server.uri(from), newUri: server.uri(to)}]
    });
    expect(Object.keys(changes).map(pathOf)).toEqual(["pages/a.md"]);
    return Object.values(changes)[0].map(({newText}) => newText);
  };
  expect(await move("data", "Bob's: data")).toEqual([`"../Bob's: data/towns.csv"`, "'/Bob\\'s: data/towns.csv'"]);
  expect(await move("lib/money.ts", "pages/tax.ts")).toEqual(['"./tax.js"']);
  expect(await move("made.csv.py", "built.csv.py")).toEqual(['"../built.csv"']);
  expect(await move("pages/a.md", "a.md")).toEqual(["data/towns.csv", '"made.csv"', '"./lib/money.js"']);
});
