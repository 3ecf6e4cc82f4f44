import {afterAll, beforeAll, expect, test} from "vitest";
import {startLanguage} from "../../support/language.js";
import {files} from "./shop.js";

const titled = "Yearly report,\n,\nitem,n\npen,1\nink,2\npad,3\n";

let server;
beforeAll(async () => {
  server = await startLanguage({
    ...files,
    "titled.csv": titled,
    "titled.TSV": titled.replaceAll(",", "\t"),
    "piped.csv": titled.replaceAll(",", "|"),
    "amounts.csv": 'item,amount\npen,"1,200.5"\nink,"3,400.5"\npad,"5,600.5"\n',
    "days.csv": "item,day\npen,04/03/2024\nink,05/03/2024\npad,06/03/2024\n"
  });
});
afterAll(() => server.stop());

const open = (entry) => server.open(`---\nsql:\n  t:${entry}\n---\n`);

// Each row: the entry, what is marked, and the entry after the quick fix, which must leave nothing marked.
test.each([
  [" titled.csv # ours", "warning rows-above titled.csv", ' {file: titled.csv, range: "A3:B"} # ours'],
  [" titled.TSV", "warning rows-above titled.TSV", ' {file: titled.TSV, range: "A3:B"}'],
  [" {file: titled.csv, range: 'A1:B'}", "warning rows-above titled.csv", " {file: titled.csv, range: 'A3:B'}"],
  [
    ' {file: piped.csv, delimiter: "|"}',
    "warning rows-above piped.csv",
    ' {file: piped.csv, delimiter: "|", range: "A3:B"}'
  ],
  ["\n    file: days.csv", "warning ambiguous days.csv", "\n    file: days.csv\n    locale: en-GB"],
  [" {file: titled.csv, range: a3:b}", "error malformed-range a3:b", ' {file: titled.csv, range: "A3:B"}'],
  [" {file: days.csv, local: en-GB}", "warning unknown-option local", " {file: days.csv, locale: en-GB}"],
  [" {file: shop.xlsx, header: true}", "warning unknown-option header", " {file: shop.xlsx, headers: true}"],
  [" {file: days.csv, locale: en_GB}", "error unreadable days.csv"]
])("a table under sql: is checked as its call is:%s", async (entry, mark, fixed) => {
  const page = open(entry);
  await expect.poll(() => page.marks(), {timeout: 10_000}).toEqual([mark]);
  if (!fixed) return;
  expect(await page.fix()).toBe(`---\nsql:\n  t:${fixed}\n---\n`);
  expect(await open(fixed).marks()).toEqual([]);
});

test.each([" amounts.csv", " https://example.com/a.csv", ' {x: &r "A3:B", file: titled.csv, range: *r}'])(
  "nothing is marked in%s",
  async (entry) => expect(await open(entry).marks()).toEqual([])
);
