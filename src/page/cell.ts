import {createHash} from "./hash";
import {type Excerpt, pageSpan, type Span} from "./excerpt";
import type {Mode} from "./fence";
import type {Name} from "./names";
import {parseCellScript, type Script} from "./script";

/** Something wrong in a page, at a span of its text. */
export interface Problem extends Span {
  message: string;
}

/** A cell as the Markdown gives it. The span covers the fences, or the `${` and `}`. */
export interface CellText extends Span {
  mode: Mode;
  inline: boolean;
  source: Excerpt;
  /** For `sql`: the name or pattern after `id=`, with its offset in the page. */
  target?: {text: string; start: number};
  /** For `sql`: whether to show the result. */
  display?: boolean;
}

export interface Cell extends CellText {
  /** Stays the same for as long as the cell's code does, wherever the cell moves. */
  id: string;
  /** Offsets in here are into `source.text`. Those of the fields below are into the page. */
  script: Script;
  declarations: Name[];
  references: Name[];
  error?: Problem;
}

/** Analyses cells in page order. Code that `previous` holds too is not parsed again. */
export function analyseCells(texts: CellText[], previous: Cell[] = []): Cell[] {
  const known = new Map(previous.map((cell) => [cell.source.text, cell]));
  const counts = new Map<string, number>();
  // This runs for every cell on every keystroke. Spreading objects here would be most of the time that a parse takes.
  return texts.map((text) => {
    const {mode, inline, source, target, display, start, end} = text;
    const same = known.get(source.text);
    const sameScript = same?.mode === mode && same.inline === inline;
    const sameCell = sameScript && same.display === display && same.target?.text === target?.text;
    const hash = sameCell
      ? same.id.split("-")[0]
      : createHash(`${mode} ${inline} ${display} ${target?.text}\n${source.text}`);
    const count = counts.get(hash) ?? 0;
    counts.set(hash, count + 1);
    const script = sameScript ? same.script : parseCellScript(source.text, mode, inline);
    const cell: Cell = {
      mode,
      inline,
      source,
      target,
      display,
      start,
      end,
      id: count ? `${hash}-${count}` : hash,
      script,
      declarations: locate(script.declarations, source),
      references: locate(script.references, source),
      error: script.error && {message: script.error.message, ...pageSpan(source, script.error.span)}
    };
    return target && !script.error ? Object.assign(cell, analyseTarget(target)) : cell;
  });
}

function locate(names: Name[], source: Excerpt): Name[] {
  return names.map((name) => {
    const {start, end} = pageSpan(source, name);
    return {name: name.name, start, end};
  });
}

function analyseTarget({text, start}: {text: string; start: number}): Partial<Cell> {
  const prefix = "const ";
  const {declarations, program, error} = parseCellScript(`${prefix}${text} = 0`, "js", false);
  if (error || program.body.length !== 1) {
    return {
      error: {message: `id=${text} is neither a name nor a destructuring pattern`, start, end: start + text.length}
    };
  }
  const shift = start - prefix.length;
  return {declarations: declarations.map(({name, start, end}) => ({name, start: start + shift, end: end + shift}))};
}
