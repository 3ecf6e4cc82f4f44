import type {CallExpression} from "acorn";
import {isMap, isScalar} from "yaml";
import {methodCall, staticString, walk} from "../page/ast";
import type {Cell} from "../page/cell";
import {pageSpan, type Span} from "../page/excerpt";
import type {Page} from "../page/page";
import {findSheetCalls, optionOf, type SheetCall, type TableCall} from "../page/sheet-calls";
import {type Located, Tracer} from "../page/trace";
import type {DelimitedOptions} from "../tables/delimited";
import {isUrl} from "../project/paths";
import {type Literal, literalOf} from "./literals";

export type ReadOptions = Omit<DelimitedOptions, "name"> & {headers?: boolean; raw?: boolean};

/** A call that gives rows of an attachment, or a workbook under `sql:` in the front matter. */
export interface Read {
  method: (typeof methods)[number] | "sql";
  /** As written. */
  path: string;
  /** Of the sheet or table. Undefined where only running the page would tell. */
  name?: string | number;
  options: ReadOptions;
  /** Whether the source tells all of the options. */
  certain: boolean;
  /** The method's name. */
  anchor: Span;
  /** Where the name and each option have their values written, which may be in another cell. */
  written: Partial<Record<keyof ReadOptions | "name", Span & {literal?: Literal}>>;
  code?: {cell: Cell; node: CallExpression};
  /** The same call as the range picker knows it. */
  call?: SheetCall;
}

const methods = ["sheet", "xlsx", "table", "csv", "tsv", "dsv"] as const;
const sheetOptions = ["range", "headers", "typed", "locale", "raw"] as const;
const textOptions = ["range", "typed", "locale", "array", "delimiter", "encoding"] as const;

export function findReads(page: Page): Read[] {
  const calls = findSheetCalls(page);
  const reads = calls.flatMap((call) => (call.kind === "sql" ? tableRead(page, call) : []));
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

function tableRead({frontMatter: {offset}}: Page, call: TableCall): Read {
  const {sheet, ...options} = call.reading;
  const place = (key: string): Read["written"]["name"] => {
    const node = isMap(call.table.node) && call.table.node.get(key, true);
    if (!isScalar(node) || node.value === null) return undefined;
    const span = {start: offset + node.range![0], end: offset + node.range![1]};
    return {...span, literal: {...span, value: String(node.value)}};
  };
  const anchor = {start: call.start, end: call.start + call.table.name.length};
  const written = {name: place("sheet"), range: place("range")};
  return {method: "sql", path: call.path, name: sheet, options, certain: true, anchor, written, call};
}
