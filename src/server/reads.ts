import type {CallExpression} from "acorn";
import {isMap, isScalar} from "yaml";
import {methodCall, staticString, walk} from "../page/ast";
import type {Cell} from "../page/cell";
import {pageSpan, type Span} from "../page/excerpt";
import type {Page} from "../page/page";
import {findSheetCalls, optionOf, type SheetCall, type TableCall} from "../page/sheet-calls";
import type {SqlTable} from "../page/sql-tables";
import {type Located, Tracer} from "../page/trace";
import type {DelimitedOptions} from "../tables/delimited";
import {isUrl} from "../project/paths";
import {type Literal, literalOf} from "./literals";

export type ReadOptions = Omit<DelimitedOptions, "name"> & {headers?: boolean; raw?: boolean};

/** A call that gives rows of an attachment, or a workbook, CSV or TSV under `sql:` in the front matter. */
export interface Read {
  method: (typeof methods)[number] | "sql";
  /** As written. */
  path: string;
  /** Of the sheet or table. Undefined where only running the page would tell. */
  name?: string | number;
  options: ReadOptions;
  /** Whether the source tells all of the options. */
  certain: boolean;
  /** The method's name. Under `sql:`, the name of a workbook's table, or the path of text. */
  anchor: Span;
  /** Where the name and each option have their values written, which may be in another cell. */
  written: Partial<Record<keyof ReadOptions | "name", Span & {literal?: Literal}>>;
  code?: {cell: Cell; node: CallExpression};
  /** The entry under `sql:`, if there is no `code`. */
  table?: SqlTable;
  /** The same call as the range picker knows it. */
  call?: SheetCall;
}

const methods = ["sheet", "xlsx", "table", "csv", "tsv", "dsv"] as const;
const sheetOptions = ["range", "headers", "typed", "locale", "raw"] as const;
const textOptions = ["range", "typed", "locale", "array", "delimiter", "encoding"] as const;
const textTableOptions = ["range", "locale", "delimiter"] as const;

export function findReads(page: Page): Read[] {
  const calls = findSheetCalls(page);
  const reads = calls.flatMap((call) => (call.kind === "sql" ? tableRead(page, call) : []));
  reads.push(...page.tables.flatMap((table) => textTableRead(page, table) ?? []));
  const tracer = new Tracer(page);
  for (const cell of page.cells) {
    if (!methods.some((name) => cell.script.methods.has(name))) continue;
    walk(cell.script.program, (node) => {
      const called = methodCall(node);
      const method = methods.find((name) => name === called?.name);
      if (!method || node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return;
      const origin = tracer.origin({cell, node: called!.object});
      if (origin?.kind !== (method === "sheet" || method === "table" ? "workbook" : "file")) return;
      if (method === "xlsx" && node.arguments.length === 0) return;
      const anchor = pageSpan(cell.source, node.callee.property);
      const call = calls.find((call) => call.anchor === anchor.start);
      const read = {
        method,
        path: origin.path,
        options: {},
        certain: true,
        anchor,
        written: {},
        code: {cell, node},
        call
      };
      reads.push(withArguments(read, tracer));
    });
  }
  return reads.filter(({path}) => !isUrl(path));
}

export function isTextRead({method}: Read): boolean {
  return method === "csv" || method === "tsv" || method === "dsv";
}

/** The options that have an effect on `read`. */
export function optionNames(read: Read): readonly string[] {
  const {method, table} = read;
  if (table) return isTextRead(read) ? textTableOptions : ["sheet", ...sheetOptions.filter((key) => key !== "raw")];
  if (isTextRead(read)) return textOptions.filter((key) => key !== "delimiter" || method === "dsv");
  return sheetOptions.filter((key) => method !== "table" || (key !== "range" && key !== "headers"));
}

function withArguments(read: Read, tracer: Tracer): Read {
  const {cell, node} = read.code!;
  const [name, options] = isTextRead(read) ? [undefined, node.arguments[0]] : node.arguments;
  const place = (at: Located): Read["written"]["name"] => ({
    ...pageSpan(at.cell.source, at.node),
    literal: literalOf(at.cell, at.node)
  });
  if (name) {
    const at = tracer.follow({cell, node: name});
    read.written.name = place(at);
    if (!read.call?.unknown.includes("sheet")) read.name = read.call?.reading.sheet ?? staticString(at.node);
  }
  const object = options && tracer.follow({cell, node: options});
  for (const key of isTextRead(read) ? textOptions : sheetOptions) {
    const property = optionOf(object?.node, key);
    if (!property || (read.method === "table" && (key === "range" || key === "headers"))) continue;
    const at = property === "hidden" ? undefined : tracer.follow({cell: object.cell, node: property.value});
    const value = at?.node.type === "Literal" ? at.node.value : staticString(at?.node);
    if (value === undefined) read.certain = false;
    if (value === undefined || value === null) continue;
    Object.assign(read.options, {[key]: value});
    read.written[key] = place(at!);
  }
  return read;
}

function tableRead(page: Page, call: TableCall): Read {
  const {path, table, reading} = call;
  const {sheet, ...options} = reading;
  const anchor = {start: call.start, end: call.start + table.name.length};
  const written = {name: scalarOf(page, table, "sheet"), range: scalarOf(page, table, "range")};
  return {method: "sql", path, name: sheet, options, certain: true, anchor, written, table, call};
}

/** A CSV or TSV under `sql:` is read as `csv({typed: "auto"})` reads it, with the options of its entry. */
function textTableRead(page: Page, table: SqlTable): Read | undefined {
  const {path, start, end} = table.file;
  const method = (["csv", "tsv"] as const).find((name) => path.toLowerCase().endsWith(`.${name}`));
  if (!method) return undefined;
  const read: Read = {method, path, options: {typed: "auto"}, certain: true, anchor: {start, end}, written: {}, table};
  for (const key of textTableOptions) {
    const place = scalarOf(page, table, key);
    if (place) [read.options[key], read.written[key]] = [place.literal!.value, place];
    // An alias, a list or a map.
    else if (isMap(table.node) && table.node.get(key)) read.certain = false;
  }
  return read.written.delimiter ? {...read, method: "dsv"} : read;
}

function scalarOf({frontMatter: {offset}}: Page, table: SqlTable, key: string): Read["written"]["name"] {
  const node = isMap(table.node) && table.node.get(key, true);
  if (!isScalar(node) || node.value === null) return undefined;
  const span = {start: offset + node.range![0], end: offset + node.range![1]};
  return {...span, literal: {...span, value: String(node.value)}};
}
