import {type Document, parseDocument} from "yaml";
import type {Problem} from "./cell";

export interface FrontMatter {
  /** Every key, known or not. */
  data: Record<string, unknown>;
  /** The YAML with its positions, which count from `offset` in the page. */
  document?: Document;
  offset: number;
  /** Where the Markdown starts. */
  end: number;
  problems: Problem[];
}

export function parseFrontMatter(text: string): FrontMatter {
  const match = /^(\ufeff?---[ \t]*\r?\n)((?:[^]*?\n)??)---[ \t]*(?:\r?\n|$)/.exec(text);
  if (!match) return {data: {}, offset: 0, end: text.startsWith("\ufeff") ? 1 : 0, problems: []};
  const offset = match[1].length;
  const result: FrontMatter = {data: {}, offset, end: match[0].length, problems: []};
  const report = (message: string, start = 0, end = start): void => {
    result.problems.push({message: `Front matter: ${message}`, start: offset + start, end: offset + end});
  };
  try {
    const document = parseDocument(match[2], {prettyErrors: false, logLevel: "error"});
    for (const {code, message, pos} of document.errors.slice(0, 1))
      report(
        code === "BLOCK_AS_IMPLICIT_KEY"
          ? 'a value that has a colon needs quotes, as in title: "Sales: 2024"'
          : message,
        pos[0],
        pos[1]
      );
    if (document.errors.length > 0) return result;
    const data: unknown = document.toJS();
    if (typeof data === "object" && !Array.isArray(data)) return {...result, document, data: {...data}};
    // Text between two rules that holds no keys is Markdown.
    return {data: {}, offset: 0, end: text.startsWith("\ufeff") ? 1 : 0, problems: []};
  } catch (error) {
    report((error as Error).message);
    return result;
  }
}
