// What a build or an export tells its author, on the command line and in the editor alike.
import {relative} from "node:path";
import type {BuildReport, PageSize} from "./build";
import {describeFinding} from "./findings";

/** What was published of each workbook, and the warnings. Files are named from `folder`. */
export function describeNotes({workbooks, warnings}: Omit<BuildReport, "pages">, folder: string): string[] {
  return [
    ...workbooks.map(
      ({file, ranges}) =>
        `${relative(folder, file)}: ${ranges ? `published only ${ranges.join(", ") || "its outline"}` : "published whole"}`
    ),
    ...warnings.map((warning) => describeFinding({...warning, message: `warning: ${warning.message}`}, folder))
  ];
}

export function describeSizes(pages: PageSize[]): string[] {
  const width = pages.reduce((widest, {path}) => Math.max(widest, path.length), 4);
  const row = (name: string, cells: string[]): string =>
    name.padEnd(width) + cells.map((cell) => cell.padStart(10)).join("");
  return [
    row("Page", ["HTML", "Code", "Files", "Total"]),
    ...pages.map(({path, html, code, files}) => row(path, [html, code, files, html + code + files].map(describeSize)))
  ];
}

export function describeSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_500 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
