import {analyseCells, type Cell, type Problem} from "./cell";
import {Lines} from "./excerpt";
import {type FrontMatter, parseFrontMatter} from "./front-matter";
import {createMarkdown, deepestNesting, type MarkdownIt} from "./markdown";
import type {CellEnvironment} from "./markdown-cells";
import type {Heading} from "./markdown-headings";
import {retype} from "./retype";
import {findSqlTables, type SqlTable} from "./sql-tables";
import {findUrls, type UrlAttribute} from "./urls";

export interface Page {
  text: string;
  lines: Lines;
  frontMatter: FrontMatter;
  title?: string;
  /** Blocks carry `data-line`, and each cell has a comment `<!--:id:-->`. */
  html: string;
  /** The attributes of `html` that hold local paths. */
  urls: UrlAttribute[];
  headings: Heading[];
  /** In page order. */
  cells: Cell[];
  /** The tables under `sql:` in the front matter. */
  tables: SqlTable[];
  /** What is wrong outside the cells. */
  problems: Problem[];
}

export interface PageOptions {
  /** From `createMarkdown`, for a project that customizes it. */
  markdown?: MarkdownIt;
  /** An earlier version of the page, from the same `markdown`, whose unchanged cells need no second analysis. */
  previous?: Page;
}

/** In characters. */
export const longestPage = 2_000_000;

let plainMarkdown: MarkdownIt | undefined;

/** Never throws: a page is parsed as it is typed, so every mistake is part of the result. */
export function parsePage(text: string, {markdown, previous}: PageOptions = {}): Page {
  const lines = new Lines(text);
  if (text.length > longestPage) {
    return refusal(
      text,
      lines,
      `This page has more than ${longestPage.toLocaleString("en")} characters. Move its data into an attachment`
    );
  }
  // A project's own plugins may read anything into a block's code.
  const retyped = previous && !markdown && retype(previous, text, lines);
  if (retyped) return retyped;
  markdown ??= plainMarkdown ??= createMarkdown();
  const frontMatter = parseFrontMatter(text);
  const env: CellEnvironment & {headings: Heading[]} = {lines, cells: [], ids: new Map(), headings: []};
  try {
    // Blank lines stand in for the front matter, so that line numbers stay those of the page.
    const tokens = markdown.parse("\n".repeat(lines.at(frontMatter.end)) + text.slice(frontMatter.end), env as never);
    const deep = tokens.find((token) => token.level > deepestNesting && token.map);
    if (deep)
      return refusal(text, lines, `Quotes and lists are nested more than ${deepestNesting} levels deep`, deep.map![0]);
    env.cells.sort((a, b) => a.start - b.start);
    const cells = analyseCells(env.cells, previous?.cells);
    env.cells.forEach((cell, i) => env.ids.set(cell, cells[i].id));
    const html = markdown.renderer.render(tokens, markdown.options, env as never);
    const {headings} = env;
    const title = frontMatter.data.title ?? headings.find(({level}) => level === 1)?.text;
    const {tables, problems} = findSqlTables(frontMatter);
    problems.push(...frontMatter.problems);
    return {
      text,
      lines,
      frontMatter,
      title: title ? String(title) : undefined,
      html,
      urls: findUrls(html),
      headings,
      cells,
      tables,
      problems
    };
  } catch (error) {
    return refusal(text, lines, `This page cannot be read as Markdown: ${(error as Error).message}`);
  }
}

function refusal(text: string, lines: Lines, message: string, line = 0): Page {
  const problems = [{message, start: lines.start(line), end: lines.start(line)}];
  return {
    text,
    lines,
    frontMatter: parseFrontMatter(""),
    html: "",
    urls: [],
    headings: [],
    cells: [],
    tables: [],
    problems
  };
}
