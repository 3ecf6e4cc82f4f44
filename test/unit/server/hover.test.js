import MarkdownIt from "markdown-it";
import {afterAll, beforeAll, expect, test} from "vitest";
import {coreNames, librarySpecifiers} from "../../../src/protocol/libraries";
import {fence} from "../../support/folder.js";
import {startLanguage} from "../../support/language.js";
import {files, head, hostile} from "./shop.js";

let server;
beforeAll(async () => {
  server = await startLanguage({...files, "made.csv.py": "print('a')"});
  await server.open(head).checked;
});
afterAll(() => server.stop());

const hover = (code, info) => server.open(head + fence(code, info)).hover();
const render = (markdown) => new MarkdownIt({html: true, linkify: true}).render(markdown);

test("FileAttachment, each of its methods, sheet, range and headers have an example", async () => {
  const methods =
    "text json csv tsv dsv xlsx arrow parquet arquero sqlite zip image xml html arrayBuffer blob stream url";
  const cases = [
    ['File‸Attachment("shop.xlsx")', "FileAttachment("],
    ...methods.split(" ").map((name) => [`FileAttachment("shop.xlsx").‸${name}()`, `.${name}(`]),
    ['workbook.sh‸eet("Sales")', ".sheet("],
    ['workbook.sheet("Sales", {ra‸nge: "A:B"})', "range: "],
    ['workbook.sheet("Sales", {hea‸ders: true})', "headers: true"]
  ];
  for (const [code, example] of cases) expect((await hover(code)).split("```js")[1], code).toContain(example);
});

test("every built-in is documented", async () => {
  for (const name of [...coreNames, ...Object.keys(librarySpecifiers)])
    expect(await hover(`‸${name}`), name).toMatch(/^```ts\n[^]+\n```\n\n\w/);
  expect(await hover("Plot.ba‸rY([])")).toContain("vertical bar mark");
  expect(await hover("d3.s‸um([])")).toContain("sum");
  expect(await hover("Inputs.ra‸nge()")).toContain("A slider");
  expect(await hover("‸d3")).toContain('typeof import("d3")');
});

test("a path tells its size, its type and a workbook's sheets", async () => {
  const workbook = render(await hover('FileAttachment("sh‸op.xlsx")'))
    .replace(/<.*?>|\s+/g, " ")
    .replace(/ +/g, " ");
  expect(workbook).toMatch(/shop\.xlsx · \d+\.\d kB · Excel workbook/);
  expect(workbook).toContain("Sales A1:C4 4 rows × 3 columns");
  expect(await hover('FileAttachment("data/to‸wns.csv")')).toContain("62 bytes · text/csv");
  expect(render(await hover('FileAttachment("ma‸de.csv")'))).toContain("Made by the data loader made.csv.py");
});

test("a range shows its first rows, and its size after it", async () => {
  const page = server.open(head.replace("A1:C", "A1‸:C"));
  expect((await page.hover()).replaceAll("&emsp;", "")).toContain(
    "| Day | Region | Unit price |\n| :-- | :-- | --: |\n| 2024\\-03\\-04 | North | 1\\.5 |"
  );
  const [hint] = await page.ask("inlayHint", {range: page.whole});
  expect(page.apply([{range: {start: hint.position, end: hint.position}, newText: hint.label}])).toContain(
    '"A1:C"3 rows × 3 columns'
  );
});

test("cells stay text", async () => {
  const shown = render(await hover('workbook.sheet(2, {range: "A‸:B", headers: true})'));
  expect(shown).toContain(new MarkdownIt().utils.escapeHtml(hostile));
  expect(shown).toContain("a|b c");
  for (const html of [shown, render(await hover("const o‸dd = workbook.sheet(2, {headers: true});"))]) {
    expect(html).toContain("command:go");
    expect(html).not.toMatch(/<a |<b>/);
  }
});

test.each([
  ["const v = Promise.resolve(1);", "number"],
  ['const v = (function* () { yield "a"; })();', "string"],
  ["const v = (async function* () { yield new Date(); })();", "Date"],
  ["const v = view(Inputs.range([0, 9]));", "number"],
  ["const v = view(Inputs.select(sales.map((d) => d.Region)));", "string"],
  ["const v = view(Inputs.checkbox(new Map([['a', 1]])));", "number[]"],
  ["const v = view(Inputs.select([1], {multiple: true}));", "number[]"],
  ["const v = view(Inputs.radio(sales, {valueof: (d) => d.Day}));", "Date"],
  ["const v = view(Inputs.form({on: Inputs.toggle()})), w = 1;", "{\n    on: boolean;\n}"],
  ["const v = view(html`<input type=range>`);", "any"],
  ["const v = Mutable(0);", "number"],
  ['import v from "npm:left-pad";', "any"],
  ['import {gross} from "./lib/money.js"; const v = gross(1);', "number"],
  ['const v = sales[0]["Unit price"];', "number"],
  ['const v = (await FileAttachment("data/towns.csv").csv())[0].people;', "string"],
  ['const v = FileAttachment("data/towns.csv").csv({typed: true}).then((rows) => rows[0].founded);', "Date"],
  ['const v = workbook.sheet("Text", {headers: true, typed: "auto"})[0].Amount;', "number"],
  ['const v = workbook.sheet("Sales", {headers: true, raw: true})[0].Day.value;', "Date"],
  ['const v = workbook.table("orders")[0].Paid;', "boolean"],
  ["const v = penguins[0].body_mass_g;", "number"]
])("another cell sees %s as %s", async (code, type) => {
  const page = server.open(`${head}${fence(code)}\n😀 \${‸v}\n`);
  await expect.poll(() => page.hover(), {timeout: 10_000}).toBe(`\`\`\`ts\nconst v: ${type}\n\`\`\``);
});

test("a page's own name wins over the browser's and over a built-in, and keeps its comment", async () => {
  const page = (name) => server.open(head + fence("/** Mine. */\nconst name = [1], width = [2];") + fence(`‸${name}`));
  for (const name of ["name", "width"]) expect(await page(name).hover()).toContain(`const ${name}: number[]`);
  expect(await page("name").hover()).toContain("Mine.");
});

test("prose, fences and code that does not run have no hover", async () => {
  for (const text of ["sa‸les", "`${sa‸les}`", fence("sa‸les", "js run=false"), fence("<p>sa‸les", "html")])
    expect(await server.open(`${head}\n${text}`).hover(), text).toBeUndefined();
  expect(await hover("<p>${sa‸les}", "html")).toContain("Region: string");
});

test("signature help names the parameter at the cursor", async () => {
  const help = await server.open(head + fence('workbook.sheet("Sales", ‸')).ask("signatureHelp");
  expect(help.signatures[0].parameters[help.activeParameter].label).toBe("options?: SheetOptions");
});
