import {type DocumentSymbol, SymbolKind} from "vscode-languageserver";
import {pageSpan} from "../../page/excerpt";
import type {Notebook} from "../notebook";
import {rangeOf} from "../positions";
import {sharedNames} from "../typescript/shared-names";

const kinds: Record<string, SymbolKind> = {
  FunctionDeclaration: SymbolKind.Function,
  ClassDeclaration: SymbolKind.Class,
  ImportDeclaration: SymbolKind.Module
};

/** What the cells declare. Headings are left to the editor's own Markdown support. */
export function symbols({page: {cells, lines}}: Notebook): DocumentSymbol[] {
  return cells.flatMap((cell) => {
    const names = sharedNames(cell).filter((name, i, all) => all.findIndex(({start}) => start === name.start) === i);
    return names.map((shared) => {
      const statement = cell.script.program.body
        .map((node) => ({type: node.type, ...pageSpan(cell.source, node)}))
        .find(({start, end}) => start <= shared.start && shared.end <= end);
      return {
        name: shared.name,
        kind: shared.type ? SymbolKind.Interface : (kinds[statement?.type ?? ""] ?? SymbolKind.Variable),
        range: rangeOf(lines, statement ?? shared),
        selectionRange: rangeOf(lines, shared)
      };
    });
  });
}
