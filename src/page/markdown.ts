import createMarkdownIt, {type MarkdownIt, type StateCore, type Token} from "markdown-it";
import {markdownCells} from "./markdown-cells";
import {markdownHeadings} from "./markdown-headings";

export type {MarkdownIt};

/** Quotes and lists may nest this deeply. */
export const deepestNesting = 100;

/** The parser of the page language. `customize` is the `markdownIt` option of a project's configuration. */
export function createMarkdown(customize?: (markdown: MarkdownIt) => MarkdownIt | undefined): MarkdownIt {
  const base = createMarkdownIt({html: true, linkify: true, maxNesting: deepestNesting + 2});
  base.linkify.set({fuzzyLink: false, fuzzyEmail: false});
  const markdown = customize?.(base) ?? base;
  markdown.core.ruler.push("source_lines", markLines);
  return markdown.use(markdownCells).use(markdownHeadings);
}

/** Gives each block a `data-line`, by which the preview and the editor scroll together. */
function markLines({tokens}: StateCore): void {
  for (const token of tokens) {
    if (token.map && !token.hidden && isBlockStart(token)) token.attrSet("data-line", String(token.map[0]));
  }
}

function isBlockStart({type, nesting}: Token): boolean {
  return nesting === 1 || type === "hr" || type === "code_block";
}
