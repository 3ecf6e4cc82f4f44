import {pageSpan, type Span, type TextEdit} from "../../page/excerpt";
import {stringLiteral} from "../../page/literal";
import type {Page} from "../../page/page";
import type {CodeCall} from "../../page/sheet-calls";
import {editCode} from "../../page/sheet-edit-code";
import {editTable} from "../../page/sheet-edit-yaml";
import {type Fix, listed, type Notice} from "../../tables/notice";
import {normalizeRange, parseRange} from "../../xlsx/range";
import {rewrite} from "../literals";
import type {Notebook} from "../notebook";
import {isTextRead, type Read} from "../reads";
import {type Finding, nearest, type QuickFix, suggest} from "./finding";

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
    const fixes = meant ? [quickFix(page, read, isTextRead(read) ? {range: meant.range} : meant)] : [];
    const {message} = error as Error;
    return {...spanOf(read.written.range ?? read.anchor), severity: "error", code: "malformed-range", message, fixes};
  }
}

function noticeFinding(page: Page, read: Read, {kind, message, fix, otherFix}: Notice): Finding {
  const place = fix?.sheet !== undefined ? read.written.name : fix?.range ? read.written.range : undefined;
  return {
    ...spanOf(place ?? read.anchor),
    // Reading only the first part of a table is as often meant as not.
    severity: kind === "data-continues" ? "info" : "warning",
    code: kind,
    message,
    fixes: [fix ?? [], otherFix ?? []].flat().map((fix) => quickFix(page, read, fix))
  };
}

function quickFix(page: Page, read: Read, fix: Fix): QuickFix {
  const now: Record<string, unknown> = {
    ...read.options,
    sheet: read.name,
    headers: isTextRead(read) ? fix.headers : Boolean(read.options.headers)
  };
  const changes = Object.entries(fix).filter(([key, value]) => value !== undefined && value !== now[key]);
  const title = `Use ${changes.map(([key, value]) => `${key}: ${JSON.stringify(value)}`).join(", ")}`;
  return {title, edits: () => editRead(page, read, Object.fromEntries(changes))};
}

/** A string is changed where it is written, which may be a variable's declaration. The rest goes into the call. */
function editRead(page: Page, read: Read, fix: Fix): TextEdit[] {
  const {code, call, written, path} = read;
  if (call?.kind === "sql") return editTable(page, call.table, fix);
  const edits: TextEdit[] = [];
  const rest: Fix = {};
  for (const [key, value] of Object.entries(fix) as [keyof Fix, string | boolean][]) {
    const literal = written[key === "sheet" ? "name" : key]?.literal;
    if (literal && typeof value === "string") edits.push(rewrite(page, literal, value));
    else Object.assign(rest, {[key]: value});
  }
  if (Object.keys(rest).length === 0) return edits;
  const {cell, node} = code!;
  // `editCode` takes the options for the second argument, so the method stands in for a first.
  const list = isTextRead(read) ? [node.callee, ...node.arguments] : node.arguments;
  if (list[1] && list[1].type !== "ObjectExpression")
    throw new Error(`The options for ${path} are not written in the call.`);
  if (isTextRead(read) && list.length === 1) {
    const spell = (value: unknown): string => stringLiteral(String(value), '"', cell.inline);
    const text = `{${Object.entries(rest)
      .map(([key, value]) => `${key}: ${spell(value)}`)
      .join(", ")}}`;
    return [{...pageSpan(cell.source, {start: node.end - 1, end: node.end - 1}), text}];
  }
  return [...edits, ...editCode(page, {kind: "sheet", cell, node: {...node, arguments: list}} as CodeCall, rest)];
}

function spanOf({start, end}: Span): Span {
  return {start, end};
}
