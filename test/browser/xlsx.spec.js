import {readFileSync} from "node:fs";
import {expect, test} from "@playwright/test";
import {repeatedPart, workbookParts, zip} from "../support/xlsx-package.js";

const parts = workbookParts({rows: '<row><c t="s"><v>0</v></c><c><v>1.5</v></c></row>', strings: ["<t>東京</t>"]});
const withSheet = (part) => zip({...parts, "xl/worksheets/sheet1.xml": part});

/** The number of rows and the last of them, or the error's message. */
function readInBrowser(page, bytes) {
  return page.evaluate(
    async ([source, bytes]) => {
      const {Workbook} = await import(URL.createObjectURL(new Blob([source], {type: "text/javascript"})));
      try {
        const rows = (await Workbook.load(Uint8Array.from(bytes))).sheet(0);
        return [rows.length, rows.at(-1)];
      } catch (error) {
        return error.message;
      }
    },
    [readFileSync("dist/xlsx.mjs", "utf8"), [...bytes]]
  );
}

test("the reader runs in a browser", async ({page}) => {
  for (const stored of [false, true])
    expect(await readInBrowser(page, zip(parts, {stored}))).toEqual([1, {A: "東京", B: 1.5}]);
  const long = repeatedPart(
    "<worksheet><sheetData>",
    "<row><c><v>7</v></c></row>".repeat(1000),
    200,
    "</sheetData></worksheet>"
  );
  expect(await readInBrowser(page, withSheet(long))).toEqual([200_000, {A: 7}]);
  expect(await readInBrowser(page, withSheet({...long, crc: 1}))).toContain("does not unpack to what was saved");
  expect(await readInBrowser(page, withSheet({...long, size: 100}))).toContain("inflates past the size");
});
