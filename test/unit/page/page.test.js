import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {pageOffset} from "../../../src/page/excerpt";
import {usesBuiltins} from "../../../src/page/notebook";
import {mayUseBuiltins} from "../../../src/page/notebook-hint";
import {longestPage, parsePage} from "../../../src/page/page";
import {transpileCell} from "../../../src/page/transpile";
import {fence} from "../../support/folder.js";

const pieces = [
  ...[
    "\n",
    "\n\n",
    "\r\n",
    "\r",
    " ",
    "  ",
    "\t",
    "> ",
    "- ",
    "1. ",
    "# ",
    "|",
    "\n|-|-|\n",
    "---\n",
    "===\n",
    "\ufeff",
    "\0",
    "😀",
    "é"
  ],
  ...[
    "```",
    "```js\n",
    "```ts echo\n",
    "```html\n",
    "```sql id=t\n",
    "~~~jsx\n",
    "\n```\n",
    "`",
    "``",
    "*",
    "[",
    "](a)",
    "![",
    "\\",
    "&amp;"
  ],
  ...[
    "${",
    "}",
    "${a}",
    "${b || `${c}`}",
    "${{x: 1}}",
    "$",
    "{",
    '"',
    "'",
    "/*",
    "*/",
    "//",
    "const a = 1;",
    "b + c",
    "for (;;) ",
    "import 'x'"
  ],
  ...["<div>", "</div>", "<p title='", "<!--", "-->", "<script>", "</script>", "<b>", "<", ">"]
];
const pages = fc.array(fc.constantFrom(...pieces), {maxLength: 60}).map((parts) => parts.join(""));
const AsyncFunction = (async () => {}).constructor;

describe("any text", () => {
  const check = (property) => fc.assert(fc.property(pages, property), {seed: 11, numRuns: 4000});

  test("parses without an internal fault, and each cell's offsets give back its source", () => {
    let cells = 0;
    check((text) => {
      const page = parsePage(text);
      expect(page.problems.filter(({message}) => !message.startsWith("Front matter"))).toEqual([]);
      for (const {source, start, end, inline, references} of page.cells) {
        cells++;
        expect(text.slice(start, end)).toMatch(inline ? /^\$\{[^]*\}$/ : /^(```|~~~)/);
        // Markdown turns part of a tab into spaces, any line break into \n, and NUL into U+FFFD.
        const visible = [...source.text.matchAll(/[^ \n\ufffd]/g)];
        expect(visible.map(({index}) => text[pageOffset(source, index)]).join("")).toBe(visible.join(""));
        for (const name of references)
          if (!text.includes("\0")) expect(text.slice(name.start, name.end)).toBe(name.name);
      }
    });
    expect(cells).toBeGreaterThan(1000);
  });

  test("gives cells that compile, with every line where it was", () => {
    check((text) => {
      for (const cell of parsePage(text).cells) {
        const {body, error, lines} = transpileCell(cell, {guard: true});
        if (error) continue;
        expect(() => new AsyncFunction(`"use strict";${body}`)).not.toThrow();
        for (const [name, line] of Object.entries(lines)) expect(body.split("\n")[line]).toContain(name);
      }
    });
  });

  test("is the same page with or without an earlier version to draw on", () => {
    let previous;
    const shape = ({html, cells}) => [
      html,
      cells.map(({id, start, references, error}) => [id, start, references, error])
    ];
    check((text) => void expect(shape((previous = parsePage(text, {previous})))).toEqual(shape(parsePage(text))));
  });

  test("is the same page after a keystroke near a block as when it is parsed whole", () => {
    const piece = fc.constantFrom(...pieces, "a", "-", "--", "~", "![](a.png)");
    const few = fc.array(piece, {maxLength: 4}).map((parts) => parts.join(""));
    const info = fc.constantFrom("js", "js", "js echo", "sql id=t", "html");
    const block = fc
      .tuple(few, info, fc.oneof(few, fc.constant("a")))
      .map(([before, info, code]) => before + fence(code, info));
    const edit = fc.record({
      cell: fc.nat(),
      at: fc.nat(14),
      removed: fc.nat(2),
      typed: fc.oneof(piece, fc.constant(""))
    });
    let reused = 0;
    const property = fc.property(
      fc.array(block, {maxLength: 4}),
      fc.array(edit),
      fc.boolean(),
      (blocks, edits, crlf) => {
        let page = parsePage(blocks.join("").replaceAll("\n", crlf ? "\r\n" : "\n"));
        for (const {cell, at, removed, typed} of edits) {
          const offset = (page.cells[cell % page.cells.length]?.start ?? 0) + at;
          const text = page.text.slice(0, offset) + typed + page.text.slice(offset + removed);
          const previous = page;
          page = parsePage(text, {previous});
          if (page.headings !== previous.headings) continue;
          reused++;
          expect(page).toEqual(parsePage(text));
        }
      }
    );
    fc.assert(property, {seed: 3, numRuns: 1500});
    expect(reused).toBeGreaterThan(300);
  });
});

test.each([
  ["enormous", "x".repeat(longestPage + 1), /more than 2,000,000 characters/],
  ["deeply quoted", `${">".repeat(50_000)} x`, /nested more than 100 levels/],
  ["deeply listed", `${"- ".repeat(20_000)}x`, /nested more than 100 levels/]
])("%s Markdown is refused with its limit", (_, text, message) => {
  expect(parsePage(text)).toMatchObject({html: "", problems: [{message: expect.stringMatching(message)}]});
});

test.each([
  ["unclosed expressions", "${".repeat(100_000)],
  ["unclosed expressions in HTML", `<div>${"${`".repeat(50_000)}`],
  ["unclosed expressions in a table", `|a|\n|-|\n|${"${'".repeat(50_000)}|`],
  ["brackets", "[".repeat(100_000)]
])("a long run of %s is text", (_, text) => {
  expect(parsePage(text).html.length).toBeGreaterThan(100_000);
});

test.each([
  "if (n) for (;;); else while (n < 600) n++",
  "a: b: for (let i = 0; i < 600; i++) { n++; for (;;) continue a; }",
  "do n++; while (n < 599)\nn++",
  "for (const i of Array(20).keys()) for (const k in [...Array(30)]) n++",
  "for await (const i of Array(600).keys()) n++",
  "while ((() => { for (;;) return n < 600; })()) n++",
  "for (var i = 0; i < 600; i++);n = i"
])("a guard leaves the meaning of %j as it is", async (loop) => {
  const {body} = transpileCell(parsePage(fence(`let n = 0;\n${loop}`)).cells[0], {guard: true});
  expect(body).toContain("__rangebookLoop");
  expect((await new AsyncFunction(body)()).n).toBe(600);
});

test("code that is nested too deeply is an error of its cell", () => {
  const {cells} = parsePage(fence("(".repeat(50_000) + ")".repeat(50_000)) + fence("1"));
  expect(cells.map(({error}) => Boolean(error))).toEqual([true, false]);
});

test("a mistake in the front matter is a problem on its line, and the page is still read", () => {
  const page = parsePage("---\ntitle: a\nsql: [\n---\n${1}");
  expect(page.problems).toMatchObject([{message: expect.stringMatching(/^Front matter/)}]);
  expect(page.lines.at(page.problems[0].start)).toBeGreaterThanOrEqual(2);
  expect(page.cells).toHaveLength(1);
});

test.each([
  [fence('FileAttachment("a.csv")'), true],
  [fence("display(1)"), true],
  ["${Inputs.range()}", true],
  ["---\nsql:\n  a: a.csv\n---\n", true],
  [fence('FileAttachment("a.csv")', "js run=false"), false],
  [fence('const width = html.length;\nd3.select("body");\nworkbook.sheet("A");'), false],
  [fence("function display(x) {}\ndisplay(1);"), false],
  ["Call `FileAttachment(path)` or `display(x)`.", false]
])("whether %j uses the built-ins", (text, expected) => {
  expect(mayUseBuiltins(text) && usesBuiltins(parsePage(text))).toBe(expected);
});
