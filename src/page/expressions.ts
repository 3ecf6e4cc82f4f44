import {tokenizer, tokTypes} from "acorn";
import type {Span} from "./excerpt";

/** Literal text, or the span of the code inside a `${…}`. */
export type Part = string | Span;

/** Finds the brace that closes each `${` of one text. */
export class Closer {
  // A search that fails may read to the end of the text, so a text gets only a few of them.
  private failures = 0;
  private readonly lastBrace: number;

  constructor(private readonly text: string) {
    this.lastBrace = text.lastIndexOf("}");
  }

  /** The code of the `${` at `offset`. Half-typed code ends at its first brace, so that its error can be shown. */
  codeAt(offset: number): Span | undefined {
    const start = offset + 2;
    if (start > this.lastBrace) return undefined;
    const length = this.failures < 16 ? codeLength(this.text.slice(start)) : undefined;
    if (length === undefined) this.failures++;
    return {start, end: length === undefined ? this.text.indexOf("}", start) : start + length};
  }
}

/** Splits the body of a template block such as `html` or `sql`. */
export function splitTemplate(text: string): Part[] {
  return split(text, new RegExp(dollar, "g"));
}

/** Splits raw HTML, in which expressions are inert inside tags, comments, scripts and styles. */
export function splitHtml(text: string): Part[] {
  return split(text, new RegExp(`${comment}|${rawElement}|${tag}|${dollar}`, "gi"));
}

/** Splits one line of Markdown, in which expressions are inert inside code spans. */
export function splitMarkdown(text: string): Part[] {
  return split(text, new RegExp(`${codeSpan}|${dollar}`, "g"));
}

const dollar = String.raw`\\{0,2}\$\{|\$\\\{`;
const comment = String.raw`<!--[^]*?(?:-->|$)`;
const rawElement = String.raw`<(script|style|textarea)(?=[\s/>])[^]*?(?:</\1|$)`;
const tag = String.raw`</?[a-z](?:[^>=]+|=\s*(?:"[^"]*"?|'[^']*'?)?)*`;
const codeSpan = "(?<![`\\\\])(`+)(?!`).*?(?<!`)\\1(?!`)";

/** Text and code alternate, starting and ending with text. */
function split(text: string, pattern: RegExp): Part[] {
  const closer = new Closer(text);
  const parts: Part[] = [];
  let literal = "";
  let position = 0;
  for (let match; (match = pattern.exec(text));) {
    if (!/^[\\$]/.test(match[0])) continue;
    const escaped = match[0] === "\\${" || match[0] === "$\\{";
    const code = escaped ? undefined : closer.codeAt(pattern.lastIndex - 2);
    if (!escaped && !code) continue;
    literal += text.slice(position, match.index) + (escaped ? "${" : match[0].length === 4 ? "\\" : "");
    if (code) {
      parts.push(literal, code);
      literal = "";
      pattern.lastIndex = code.end + 1;
    }
    position = pattern.lastIndex;
  }
  return [...parts, literal + text.slice(position)];
}

function codeLength(code: string): number | undefined {
  let depth = 0;
  try {
    for (const {type, start} of tokenizer(code, {ecmaVersion: "latest"})) {
      if (type === tokTypes.braceL || type === tokTypes.dollarBraceL) depth++;
      else if (type === tokTypes.braceR && depth-- === 0) return start;
    }
  } catch {
    // An unfinished string or comment: the caller falls back on the first brace.
  }
  return undefined;
}
