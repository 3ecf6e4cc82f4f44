import type TypeScript from "typescript";
import type {Cell} from "../../page/cell";
import {pageSpan, type Span} from "../../page/excerpt";
import {isScriptMode} from "../../page/fence";
import {findChannels} from "../channels";

/** Text of ours around a stretch of a cell's code. */
export interface Wrapper extends Span {
  before: string;
  after: string;
}

/** A cell as a module of its own, so that half-typed code in one cannot spoil the reading of another. */
export class CellFile {
  readonly name: string;
  text: string;
  /** The stretches of the cell's code that `text` holds, each with its offset `at` there. */
  private readonly copies: (Span & {at: number})[] = [];

  constructor(
    stem: string,
    readonly cell: Cell,
    exported: string[],
    wrappers: Wrapper[]
  ) {
    const {script, source, mode, inline} = cell;
    this.name = `${stem}.${isScriptMode(mode) ? mode : "js"}`;
    // First, where an unclosed bracket cannot swallow it.
    this.text = `export {${exported.join(", ")}};\n`;
    // What has exhausted one parser's stack would exhaust TypeScript's, and take the whole program with it.
    if (/too deeply|stack space/.test(script.error?.message ?? "")) return;
    const insertions = [...wrappers, ...channelWrappers(cell)]
      .sort((a, b) => a.start - b.start || b.end - a.end)
      .flatMap(({start, end, before, after}, i) => [
        {offset: start, order: i, text: before},
        {offset: end, order: -1 - i, text: after}
      ])
      .sort((a, b) => a.offset - b.offset || a.order - b.order);
    const whole = isScriptMode(mode) ? [{start: 0, end: source.text.length}] : [];
    const isExpression = inline || script.expression || !isScriptMode(mode);
    for (const {start, end} of script.parts?.filter((part) => typeof part !== "string") ?? whole) {
      let position = start;
      if (isExpression) this.text += "(";
      for (const {offset, text} of insertions.filter(({offset}) => start <= offset && offset <= end)) {
        this.copy(position, (position = offset));
        this.text += text;
      }
      this.copy(position, end);
      if (isExpression) this.text += "\n);\n";
    }
  }

  /** The position in this file of an offset in the cell's code. Where text of ours lies there, `side` picks its end. */
  positionOf(offset: number, side: "before" | "after"): number | undefined {
    const copies = this.copies.filter(({start, end}) => start <= offset && offset <= end);
    const copy = copies.at(side === "before" ? 0 : -1);
    return copy && copy.at + offset - copy.start;
  }

  /** The span in the page. Undefined for text of ours. */
  spanOf({start, length}: TypeScript.TextSpan): Span | undefined {
    const [first, last] = [start, start + length].map((position) => {
      const copy = this.copies.find(({at, start, end}) => at <= position && position <= at + end - start);
      return copy && copy.start + position - copy.at;
    });
    return first === undefined || last === undefined
      ? undefined
      : pageSpan(this.cell.source, {start: first, end: last});
  }

  private copy(start: number, end: number): void {
    this.copies.push({start, end, at: this.text.length});
    this.text += this.cell.source.text.slice(start, end);
  }
}

/** Plot declares a channel's argument as `any`, though it is a row of the mark's data. */
function channelWrappers({script, source}: Cell): Wrapper[] {
  return findChannels(script)
    .filter(({value, certain}) => certain && value.type === "ArrowFunctionExpression")
    .map(({data, value: {start, end}}) => {
      return {start, end, before: `__channel(${source.text.slice(data.start, data.end)}, `, after: ")"};
    });
}
