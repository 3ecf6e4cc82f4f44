import type TypeScript from "typescript";
import type {Notebook} from "../notebook";
import type {CellFile} from "../typescript/cell-file";
import {ts} from "../typescript/compiler";
import type {PageProgram} from "../typescript/program";
import {isKnownRow} from "../typescript/row-types";
import type {Finding} from "./finding";

/** What TypeScript gets wrong about a page, because it does not see the packages, or sees each cell as a module. */
const ignored = new Set([
  ...[2307, 2792, 2882, 7016], // A module without declarations.
  ...[2315, 2503, 2702, 2713, 2749], // Another cell's import, enum or class, used as a type.
  ...[2686, 2874, 2875], // React, which is a built-in.
  2695 // The parentheses around an expression.
]);

/** TypeScript's own errors: for `ts` cells, and for the others if the setting asks. */
export function typeFindings({program, settings}: Notebook, file: CellFile): Finding[] {
  const {mode, references} = file.cell;
  if (mode !== "ts" && mode !== "tsx" && !settings.checkJs) return [];
  return program.service.getSemanticDiagnostics(file.name).flatMap(({code, start = 0, length = 0, messageText}) => {
    const span = file.spanOf({start, length});
    if (!span || ignored.has(code) || isAboutColumn(program, file, {start, length})) return [];
    const message = ts.flattenDiagnosticMessageText(messageText, "\n");
    // Whether a variable exists is decided by the page's rules.
    if (message.startsWith("Cannot find name") && references.some(({start}) => start === span.start)) return [];
    return {...span, severity: "error", code: `ts${code}`, message};
  });
}

/** Columns have a check of their own, which knows that a page may add some. */
function isAboutColumn(program: PageProgram, file: CellFile, {start, length}: TypeScript.TextSpan): boolean {
  const {checker} = program;
  const node = program.nodeAt(file, start, start + length);
  const {parent} = node;
  if (!parent || !ts.isIdentifier(node)) return false;
  const row =
    ts.isPropertyAccessExpression(parent) && parent.name === node
      ? parent.expression
      : ts.isBindingElement(parent) && parent.parent;
  const type = row && checker.getTypeAtLocation(row);
  return Boolean(type && isKnownRow(checker, type) && !type.getProperty(node.text));
}
