import {staticString, walk} from "../../page/ast";
import type {Cell} from "../../page/cell";
import {pageSpan} from "../../page/excerpt";
import {stringLiteral} from "../../page/literal";
import type {Page} from "../../page/page";
import {Tracer} from "../../page/trace";
import type {Notebook} from "../notebook";
import type {Finding, QuickFix} from "./finding";

/** What the page's parser refuses: the same errors that the preview shows in a cell's place. */
export function syntaxFindings({page}: Notebook): Finding[] {
  const kind = {severity: "error", code: "syntax"} as const;
  return [
    ...page.problems.map((problem) => ({...problem, ...kind})),
    ...page.cells.flatMap((cell) => (cell.error ? {...cell.error, ...kind, fixes: staticPathFixes(page, cell)} : []))
  ];
}

/** For `FileAttachment(name)`, where `name` is always one string. */
function staticPathFixes(page: Page, cell: Cell): QuickFix[] {
  const fixes: QuickFix[] = [];
  const span = cell.script.error?.span;
  walk(cell.script.program, (node) => {
    if (node.type !== "CallExpression" || node.start !== span?.start || node.end !== span.end) return;
    if (node.arguments.length !== 1) return;
    const path = staticString(new Tracer(page).follow({cell, node: node.arguments[0]}).node);
    if (path === undefined) return;
    const edit = {...pageSpan(cell.source, node.arguments[0]), text: stringLiteral(path, '"', cell.inline)};
    fixes.push({title: `Write ${JSON.stringify(path)} here`, edits: () => [edit]});
  });
  return fixes;
}
