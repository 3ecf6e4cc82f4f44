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
  const known = new Map(previous.map((cell) => [identity(cell), cell]));
  const counts = new Map<string, number>();
  return texts.map((text) => {
    const same = known.get(identity(text));
    const hash = same ? same.id.split("-")[0] : createHash(identity(text));
    const count = counts.get(hash) ?? 0;
    counts.set(hash, count + 1);
    const script = same?.script ?? parseCellScript(text.source.text, text.mode, text.inline);
    const locate = ({name, start, end}: Name): Name => ({name, ...pageSpan(text.source, {start, end})});
    return {
      ...text,
      id: count ? `${hash}-${count}` : hash,
      script,
      declarations: script.declarations.map(locate),
      references: script.references.map(locate),
      error: script.error && {message: script.error.message, ...pageSpan(text.source, script.error.span)},
      ...(text.target && !script.error && analyseTarget(text.target))
    };
  });
}

function identity({mode, inline, target, display, source}: CellText): string {
  return `${mode} ${inline} ${display} ${target?.text}\n${source.text}`;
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
