import fc from "fast-check";
import {expect, test} from "vitest";
import {applyEdits} from "../../../src/page/excerpt";
import {parsePage} from "../../../src/page/page";
import {findSheetCalls, sheetCallAt} from "../../../src/page/sheet-calls";
import {editSheetCall} from "../../../src/page/sheet-edit";
import {TrackedCall} from "../../../src/page/tracked-call";
import {transpileCell} from "../../../src/page/transpile";
import {fence} from "../../support/folder.js";

const load = 'FileAttachment("a.xlsx").xlsx()';
const book = fence(`const book = ${load};`);
const choice = {sheet: "S", range: "B4:L", headers: true};
const AsyncFunction = (async () => {}).constructor;

function edited(text, chosen = choice) {
  const page = parsePage(text);
  return applyEdits(text, editSheetCall(page, findSheetCalls(page).at(-1), chosen, ["S", "T"]).edits);
}

test.each([
  ["a variable of another cell", book + fence('book.sheet("S")')],
  ["await and parentheses", fence(`((await (${load}))).sheet("S")`)],
  ["then", fence(`${load}.then((w) => w.sheet("S"))`)],
  [
    "a chain of variables",
    fence('const file = FileAttachment("a.xlsx");') +
      fence("const a = file.xlsx(), b = await a;") +
      "\n${b.sheet('S').length}"
  ],
  ["a function's body", book + fence('function read() { return book.sheet("S"); }')],
  ["TypeScript", book + fence('(book as any)!.sheet("S")', "ts")],
  ["the shorthand", fence('FileAttachment("a.xlsx").xlsx("S")')],
  ["the front matter", "---\nsql:\n  t: {file: a.xlsx, sheet: S}\n---\n"]
])("a call's workbook is found through %s", (_, text) => {
  expect(findSheetCalls(parsePage(text))).toMatchObject([{path: "a.xlsx", reading: {sheet: "S"}, editable: true}]);
});

test.each([
  ["no workbook", fence('other.sheet("S")')],
  ["a parameter of the same name", book + fence('(book) => book.sheet("S")')],
  [
    "a name that is declared twice",
    book + fence('const book = FileAttachment("b.xlsx").xlsx();') + fence('book.sheet("S")')
  ],
  ["a block that does not run", fence(`(await ${load}).sheet("S")`, "js run=false")]
])("no sheet call is found on %s", (_, text) => {
  expect(findSheetCalls(parsePage(text)).filter(({kind}) => kind === "sheet")).toEqual([]);
});

test.each([
  ['book.sheet("S")', 'book.sheet("S", {range: "B4:L", headers: true})'],
  [
    "book.sheet('T' /* old */, { range: 'A:B', raw: true })",
    "book.sheet('S' /* old */, { range: 'B4:L', raw: true, headers: true })"
  ],
  ["book.sheet(0, {headers: true})", 'book.sheet(0, {headers: true, range: "B4:L"})'],
  ["book.sheet(name, {range: `A:B`, headers: false})", "book.sheet(name, {range: `B4:L`, headers: true})"],
  [
    'book.sheet("S", {\n  raw: true // why\n})',
    'book.sheet("S", {\n  raw: true, // why\n  range: "B4:L",\n  headers: true\n})'
  ],
  ["book.sheet()", 'book.sheet("S", {range: "B4:L", headers: true})']
])("%s is rewritten in its own style", (before, after) => {
  expect(edited(book + fence(before))).toBe(book + fence(after));
});

test("a workbook from which nothing is read gets a call", () => {
  const call = 'sheet("S", {range: "B4:L", headers: true})';
  expect(edited(book)).toBe(book + fence(`const rows = book.${call};`));
  expect(edited(fence(load))).toBe(fence(`${load}.then((workbook) => workbook.${call})`));
});

test.each([
  ["t: a.xlsx # note", 't: {file: a.xlsx, sheet: T, range: "B4:L", headers: true} # note'],
  ["t: {file: a.xlsx, range: 'A:B'}", "t: {file: a.xlsx, range: 'B4:L', sheet: T, headers: true}"],
  [
    "t:\n    file: a.xlsx\n    sheet: S # note",
    't:\n    file: a.xlsx\n    sheet: T # note\n    range: "B4:L"\n    headers: true'
  ]
])("the front matter's %j is rewritten", (before, after) => {
  expect(edited(`---\nsql:\n  ${before}\n---\n`, {...choice, sheet: "T"})).toBe(`---\nsql:\n  ${after}\n---\n`);
});

test.each(["{range}", "{range: `A1:B${n}`}", "options", "{range: 'A:B', ...more}"])(
  "a range behind %s is not rewritten",
  (options) => {
    expect(() => edited(book + fence(`book.sheet("S", ${options})`))).toThrow(/variable or an expression/);
  }
);

test("the cursor picks the call around it, or the nearest in its cell", () => {
  const text = book + fence('const a = book.sheet("A");\n\n\nconst b = book.sheet("B");\n// end') + "\nprose";
  const at = (word) => sheetCallAt(parsePage(text), text.indexOf(word))?.reading.sheet;
  expect(['"A"', "const b =", "// end", "prose"].map(at)).toEqual(["A", "B", "B", undefined]);
});

test("a call is followed through edits, and lost rather than mistaken", () => {
  const call = fence('book.sheet("S")');
  const after = (text, edit) => {
    const page = parsePage(text);
    const tracked = new TrackedCall(page, findSheetCalls(page)[0]);
    tracked.follow(edit);
    const next = parsePage(applyEdits(text, [edit]));
    return findSheetCalls(next).findIndex(({anchor}) => anchor === tracked.find(next)?.anchor);
  };
  const whole = (text, replacement) => after(text, {start: 0, end: text.length, text: replacement});
  expect(after(book + call, {start: book.length, end: book.length, text: call})).toBe(1);
  expect(after(book + call + call, {start: book.length, end: book.length + call.length, text: ""})).toBe(-1);
  expect(after(book + call, {start: book.indexOf("a.xlsx"), end: book.indexOf(".xlsx"), text: "b"})).toBe(-1);
  expect(whole(book + call, `# Formatted\n${book}${call}`)).toBe(0);
  expect(whole(book + call, book + call + call)).toBe(-1);
});

const space = fc.constantFrom("", " ", "  ", " /* c, } */ ");
const breakable = fc.oneof(space, fc.constantFrom("\n", "\n  ", " // c)\n  "));
const quoted = (text) => fc.constantFrom('"', "'", "`").map((quote) => quote + text + quote);
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));
const calls = (gap) => {
  const property = (key, value) => joined(gap, fc.constantFrom(key, `"${key}"`), ":", space, value);
  const properties = fc
    .tuple(
      property("range", quoted("A1:B2")),
      property("headers", fc.constantFrom("true", "false")),
      property("raw", "false"),
      property("other", "{range: 1}")
    )
    .chain((all) => fc.shuffledSubarray(all))
    .chain((some) => fc.constantFrom(some.join(), some.length ? `${some.join()},` : ""));
  const options = fc.oneof(fc.constantFrom("", ","), joined(",", gap, "{", properties, gap, "}"));
  return joined("book.sheet(", gap, fc.oneof(quoted("Old"), fc.constant("0")), space, options, gap, ")");
};
const prefixed = (text, first, rest) => text.replace(/^/gm, (_, offset) => (offset ? rest : first));
const places = fc.oneof(
  calls(breakable).chain((call) => {
    const block = fence(call).trim();
    return fc.constantFrom(
      block,
      prefixed(block, "> ", "> "),
      prefixed(block, "- ", "  "),
      prefixed(block, "> 1. ", ">    "),
      fence(`<b>\${${call}}</b>`, "html")
    );
  }),
  calls(space).chain((call) =>
    fc.constantFrom(
      `😀 \${${call}} é`,
      `# \${${call}}`,
      `| a |\n| - |\n| \${${call}} |`,
      `<div>\${${call}}</div>`,
      `> - *\${${call}}*`
    )
  )
);
const names = fc
  .array(fc.constantFrom(..."\"'`\\|<>&*_$ {}😀é\n\u2028", "${x}", "```", "</script>", "<!--", "S"), {
    minLength: 1,
    maxLength: 6
  })
  .map((parts) => parts.join(""));
const choices = fc.record({
  sheet: names,
  range: fc.constantFrom("B4:L123", "B4:L", "A:C", "2:9", ":"),
  headers: fc.boolean()
});

test("after any edit the page parses, the call reads the choice, and all other text is as it was", async () => {
  const property = fc.asyncProperty(places, fc.constantFrom("\n", "\r\n"), choices, async (place, lineEnd, chosen) => {
    const text = `${book}\n${place}\n\nAfter \${1}.\n`.replaceAll("\n", lineEnd);
    const page = parsePage(text);
    const [call] = findSheetCalls(page);
    const {edits} = editSheetCall(page, call, chosen, ["First"]);
    const next = parsePage(applyEdits(text, edits));
    expect(next.cells.map(({error}) => error)).toEqual([undefined, undefined, undefined]);

    // Running the cell is a judge that shares nothing with the code that wrote it.
    let read;
    const context = {display() {}, template: (strings) => strings};
    const run = new AsyncFunction("book", "htl", "__cell", transpileCell(next.cells[1]).body);
    await run({sheet: (sheet, options) => (read = {sheet, ...options})}, {html: {fragment() {}}}, context);
    expect({sheet: read.sheet, range: read.range, headers: read.headers ?? false}).toEqual(chosen);
    expect([read.raw, read.other]).toEqual([
      text.includes("raw") ? false : undefined,
      text.includes("other") ? {range: 1} : undefined
    ]);

    for (const {start, end} of edits) {
      expect(start > call.anchor && end < call.end).toBe(true);
      expect(text.slice(start, end)).toMatch(/^(|["'`](Old|A1:B2)["'`]|0|true|false)$/);
    }
  });
  await fc.assert(property, {seed: 3, numRuns: 1500});
});
