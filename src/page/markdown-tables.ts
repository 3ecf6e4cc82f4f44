import type {MarkdownIt, StateBlock} from "markdown-it";
import {applyEdits, type Excerpt, type Lines} from "./excerpt";
import {splitMarkdown} from "./expressions";

// The parser has replaced every NUL by the time it reads tables, so a NUL can stand in for a pipe.
const hiddenPipe = "\0";

/** Keeps `${a || b}` in one cell of a table, by hiding its pipes from the rule that splits rows. */
export function keepPipesInExpressions(markdown: MarkdownIt): void {
  const {ruler} = markdown.block;
  const table = ruler.__rules__.find(({name}) => name === "table")?.fn;
  if (!table) return;
  const masked = new WeakMap<StateBlock, string>();
  const rule: typeof table = (state, ...rest) => {
    const {src} = state;
    if (!masked.has(state)) masked.set(state, src.replace(/[^\n]+/g, hidePipes));
    state.src = masked.get(state)!;
    try {
      return table(state, ...rest);
    } finally {
      state.src = src;
    }
  };
  ruler.at("table", rule, {alt: ["paragraph", "reference"]});
}

function hidePipes(line: string): string {
  if (!line.includes("${") || !line.includes("|")) return line;
  const spans = splitMarkdown(line).filter((part) => typeof part !== "string");
  return applyEdits(
    line,
    spans.map((span) => ({...span, text: line.slice(span.start, span.end).replace(/(?<!\\)\|/g, hiddenPipe)}))
  );
}

/** Locates the cells of one row, from left to right. */
export class TableRow {
  private readonly text: string;
  private readonly start: number;
  private position = 0;

  constructor(lines: Lines, line: number) {
    this.text = lines.content(line);
    this.start = lines.start(line);
  }

  /** In `content` a pipe was written with a backslash, which the parser dropped, and a hidden one without. */
  next(content: string): Excerpt {
    const written = content.replaceAll("|", "\\|").replaceAll(hiddenPipe, "|");
    const found = Math.max(this.position, this.text.indexOf(written, this.position));
    this.position = found + written.length;
    const marks: Excerpt["marks"] = [[0, this.start + found]];
    for (const {index} of content.matchAll(/\|/g)) marks.push([index, this.start + found + index + marks.length]);
    return {text: content.replaceAll(hiddenPipe, "|"), marks};
  }
}
