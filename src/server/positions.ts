import type * as lsp from "vscode-languageserver";
import type {Lines, Span, TextEdit} from "../page/excerpt";

export function offsetAt(lines: Lines, {line, character}: lsp.Position): number {
  return Math.min(lines.start(line) + character, lines.end(line));
}

export function positionAt(lines: Lines, offset: number): lsp.Position {
  const line = lines.at(offset);
  return {line, character: offset - lines.start(line)};
}

export function rangeOf(lines: Lines, {start, end}: Span): lsp.Range {
  return {start: positionAt(lines, start), end: positionAt(lines, end)};
}

export function editOf(lines: Lines, edit: TextEdit): lsp.TextEdit {
  return {range: rangeOf(lines, edit), newText: edit.text};
}
