import type {Span} from "../../page/excerpt";
import type {Page} from "../../page/page";
import {listed, type Notice} from "../../tables/notice";
import {normalizeRange, parseRange} from "../../xlsx/range";
import {rewrite} from "../literals";
import type {Notebook} from "../notebook";
import {isTextRead, type Read} from "../reads";
import {type Finding, nearest, suggest} from "./finding";
import {readFix} from "./read-fix";

/** Unknown sheets and tables, malformed ranges, and the notices of what a call reads. */
export function readFindings(notebook: Notebook): Finding[] {
  const {page, data} = notebook;
  return notebook.reads.flatMap((read): Finding[] => {
    if (read.code?.cell.error) return [];
    const faults = [unknownName(notebook, read) ?? [], malformedRange(page, read) ?? []].flat();
    if (faults.length > 0) return faults;
    // A workbook that cannot be read at all has its finding on its path.
    const error = (isTextRead(read) || data.outline(read.path)?.value) && data.contents(read)?.error;
    if (error) return [{...read.anchor, severity: "error", code: "unreadable", message: error}];
    return data.notices(read).map((notice) => noticeFinding(page, read, notice));
  });
}

function unknownName({page, data}: Notebook, read: Read): Finding | undefined {
  const {name, method, path, written} = read;
  const outline = name !== undefined && data.outline(path)?.value;
  if (!outline) return undefined;
  const isTable = method === "table";
  const names = (isTable ? outline.tables : outline.sheets).map(({name}) => name);
  if (isTable ? data.declaredTable(read) : typeof name === "number" ? name in names : names.includes(name))
    return undefined;
  const literal = written.name?.literal;
  const meant = literal && (nearest(String(name), names) ?? (names.length === 1 ? names[0] : undefined));
  const {fixes} = suggest(meant, (meant) => rewrite(page, literal!, meant));
  const has = names.length > 0 ? listed(names.map((name) => JSON.stringify(name))) : "no tables";
  const message = `${isTable ? "Table" : "Sheet"} not found: ${JSON.stringify(name)}. ${path} has ${has}.`;
  return {
    ...spanOf(written.name ?? read.anchor),
    severity: "error",
    code: isTable ? "unknown-table" : "unknown-sheet",
    message,
    fixes
  };
}

function malformedRange(page: Page, read: Read): Finding | undefined {
  const {range} = read.options;
  try {
    if (range !== undefined) parseRange(range);
    return undefined;
  } catch (error) {
    const meant = typeof range === "string" && normalizeRange(range);
    const fixes = meant ? [readFix(page, read, isTextRead(read) ? {range: meant.range} : meant)] : [];
    const {message} = error as Error;
    return {...spanOf(read.written.range ?? read.anchor), severity: "error", code: "malformed-range", message, fixes};
  }
}

function noticeFinding(page: Page, read: Read, {kind, message, fix, otherFix}: Notice): Finding {
  const value = fix?.sheet !== undefined ? read.written.name : fix?.range ? read.written.range : undefined;
  const place = read.table && isTextRead(read) ? undefined : value;
  return {
    ...spanOf(place ?? read.anchor),
    // Reading only the first part of a table is as often meant as not.
    severity: kind === "data-continues" ? "info" : "warning",
    code: kind,
    message,
    fixes: [fix ?? [], otherFix ?? []].flat().map((fix) => readFix(page, read, fix))
  };
}

function spanOf({start, end}: Span): Span {
  return {start, end};
}
