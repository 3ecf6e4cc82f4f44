import {afterAll, beforeAll, expect, test} from "vitest";
import {parsePage} from "../../../src/page/page";
import {drawWorkbook} from "../../support/drawn-workbook.js";
import {fence} from "../../support/folder.js";
import {startLanguage} from "../../support/language.js";
import {files, head, hostile} from "./shop.js";

let server;
beforeAll(async () => {
  server = await startLanguage({...files, "made.csv.py": ""});
  await server.open(head).checked;
});
afterAll(() => server.stop());

const columns = ["Day", "Region", "Unit price", "#"];
const open = (code, info) => server.open(head + fence(code, info));

test.each([
  ["after an index", fence("sales[0].‸")],
  ["in a callback", fence("sales.filter(d => d.‸)")],
  ["in an unclosed callback", fence("const big = sales.filter(d => d.‸") + fence("big")],
  ["after part of a name", fence("sales[0].Re‸")],
  ["after ?.", fence("sales[0]?.‸")],
  ["above another statement", fence("sales[0].‸\ndisplay(1);")],
  ["in d3", fence("d3.sum(sales, (d) => d.‸)")],
  ["in a channel's function", fence("Plot.dot(sales, {x: (d) => d.‸})")],
  ["in a channel", fence('Plot.dot(sales, {x: "‸"})')],
  ["in an unclosed channel", fence('Plot.plot({marks: [Plot.dot(sales, {x: "‸')],
  ["in a transform", fence('Plot.barY(sales.filter(Boolean), Plot.groupX({y: "sum"}, {x: "Day", y: "U‸"}))')],
  ["in a table's columns", fence('Inputs.table(sales, {columns: ["Day", "‸"]})')],
  ["in brackets", fence('sales[0]["‸"]')],
  ["of a search", fence("const found = view(Inputs.search(sales));") + fence("found[0].‸")],
  ["in the half-typed cell that reads", fence('const r = workbook.sheet("Sales", {headers: true});\nr[0].‸')],
  ["below a broken cell", fence("function f() { `") + fence("sales[0].‸")],
  ["in TypeScript", fence("const n: number = sales[0].‸", "ts")],
  ["in JSX", fence("display(<b>{sales[0].‸}</b>)", "jsx")],
  ["in a query", fence("SELECT ${sales[0].‸}", "sql")],
  ["inline, after emoji", "\n😀👩‍👧 ${sales[0].‸}\n"],
  ["in a table", "\n| a | b |\n|-|-|\n| ${1 || 2} | ${sales[0].‸} |\n"],
  ["in a list in a quote", "\n> - ```js\n>   // 😀\n>   sales[0].‸\n>   ```\n"]
])("columns complete %s", async (_, text) => {
  expect(await server.open(head + text).labels()).toEqual(columns);
  expect(await server.open((head + text).replaceAll("\n", "\r\n")).labels()).toEqual(columns);
});

test("a column has its type, and brackets where it needs them", async () => {
  expect((await open("sales[0].‸").completions()).map(({detail}) => detail)).toEqual([
    "Date",
    "string",
    "number",
    "number"
  ]);
  expect(await open("sales[0].Un‸").accept("Unit price")).toContain('\nsales[0]["Unit price"]\n');
  expect(await open("sales[0]?.‸").accept("Unit price")).toContain('\nsales[0]?.["Unit price"]\n');
  expect(await open("sales[0].R‸ + 1").accept("Region")).toContain("\nsales[0].Region + 1\n");
});

test("whatever is inserted reads back as the very name", async () => {
  const odd = fence("const odd = workbook.sheet(2, {headers: true});");
  const places = [
    (code) => fence(code),
    (code) => `\n| a |\n|-|\n| \${${code}} |\n`,
    (code) => `\n> <p>\${${code}}</p>\n`
  ];
  for (const place of places) {
    for (const code of ["odd[0].‸", "odd[0]['‸']"]) {
      for (const [label, name] of [
        [hostile, hostile],
        ["a|b c", "a|b\nc"]
      ]) {
        const {script} = parsePage(await server.open(head + odd + place(code)).accept(label)).cells.at(-1);
        expect(script.program.body[0].expression.property.value).toBe(name);
      }
    }
  }
  expect(await open("workbook.sheet('‸')").accept("Bob's `odd`")).toContain("sheet('Bob\\'s `odd`')");
});

test("paths, sheets, tables and ranges complete in their strings", async () => {
  expect(await open('FileAttachment("‸")').labels()).toEqual(
    expect.arrayContaining(["shop.xlsx", "made.csv", "data/towns.csv"])
  );
  expect(await open('FileAttachment("/da‸').accept("/data/towns.csv")).toContain('FileAttachment("/data/towns.csv\n');
  expect(await open('import {gross} from "./‸";').labels()).toEqual(["./lib/money.js"]);
  expect(await open('workbook.sheet("‸")').labels()).toEqual(["Sales", "Report", "Bob's `odd`", "Text", "More"]);
  expect(await open('workbook.table("‸")').labels()).toEqual(["Orders"]);
  expect(await open('workbook.sheet("Report", {range: "‸"})').labels()).toEqual(["B3:C", "B3:C6"]);
  expect(await server.open("---\nsql:\n  s: {file: shop.xlsx, sheet: Sa‸}\n---\n").accept("Sales")).toContain(
    "sheet: Sales}"
  );
});

test("names of other cells, built-ins and options complete, with documentation", async () => {
  const labels = await open("sa‸").labels();
  expect(labels).toEqual(expect.arrayContaining(["sales", "workbook", "Plot", "view", "document"]));
  expect(labels.filter((label) => label.startsWith("__"))).toEqual([]);
  expect(await open("").setText(`${head}\n\${‸}`).labels()).toContain("sales");
  const items = await open('workbook.sheet("Sales", {‸})').completions();
  const range = await server.connection.sendRequest(
    "completionItem/resolve",
    items.find(({label}) => label === "range")
  );
  expect(range.documentation.value).toContain("One rectangle");
  for (const text of ["prose.‸", "```js‸\n```"]) expect(await server.open(`${head}\n${text}`).labels()).toEqual([]);
});

test("columns follow the workbook on the disk, through its absence too", async () => {
  const page = server.open(
    fence('const r = await FileAttachment("live/a.xlsx").xlsx(0, {headers: true});') + fence("r[0].‸old"),
    "live.md"
  );
  const eventually = (read) => expect.poll(read, {timeout: 20_000});
  await eventually(() => page.marks()).toEqual(['error missing-file "live/a.xlsx"']);
  server.folder.add({"live/a.xlsx": await drawWorkbook("old|n\na|1\nb|2")});
  await eventually(() => page.marks()).toEqual([]);
  expect(await page.labels()).toEqual(["old", "n", "#"]);
  server.folder.replace("live/a.xlsx", await drawWorkbook("new|n\na|1\nb|2"));
  await eventually(() => page.marks()).toEqual(["warning unknown-column old"]);
  expect(await page.labels()).toEqual(["new", "n", "#"]);
  server.folder.replace("live/a.xlsx", "PK");
  await eventually(() => page.marks()).toEqual(['error unreadable "live/a.xlsx"']);
});

test("exports follow a local module on the disk", async () => {
  const page = server.open(fence('import * as m from "./late.js";\ndisplay(1);') + fence("m.‸a"), "module.md");
  await page.checked;
  for (const name of ["first", "second"]) {
    server.folder.add({"late.js": `export const ${name} = 1;`});
    await expect.poll(() => page.labels(), {timeout: 20_000}).toEqual([name]);
  }
});
