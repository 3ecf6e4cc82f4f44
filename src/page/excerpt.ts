/** A stretch of text, from `start` up to `end`, in UTF-16 offsets. */
export interface Span {
  start: number;
  end: number;
}

export interface TextEdit extends Span {
  text: string;
}

/** Text lifted out of a page, without the quote marks, indentation and carriage returns that lay within it. */
export interface Excerpt {
  text: string;
  /** Ascending pairs of an offset in `text` and its offset in the page. The two advance together until the next pair. */
  marks: [number, number][];
}

export function pageOffset({marks}: Excerpt, offset: number): number {
  const [from, to] = marks[lastAtMost(marks.length, (i) => marks[i][0], offset)];
  return to + offset - from;
}

/** The inverse of `pageOffset`. Undefined for an offset of the page that the excerpt leaves out. */
export function excerptOffset({text, marks}: Excerpt, offset: number): number | undefined {
  const index = lastAtMost(marks.length, (i) => marks[i][1], offset);
  const [from, to] = marks[index];
  const found = from + offset - to;
  return offset >= to && found <= (marks[index + 1]?.[0] ?? text.length) ? found : undefined;
}

export function pageSpan(excerpt: Excerpt, {start, end}: Span): Span {
  const first = pageOffset(excerpt, start);
  return {start: first, end: end > start ? pageOffset(excerpt, end - 1) + 1 : first};
}

export function sliceExcerpt(excerpt: Excerpt, {start, end}: Span): Excerpt {
  const {marks} = excerpt;
  const sliced: Excerpt["marks"] = [[0, pageOffset(excerpt, start)]];
  for (let i = lastAtMost(marks.length, (i) => marks[i][0], start) + 1; i < marks.length && marks[i][0] < end; i++) {
    sliced.push([marks[i][0] - start, marks[i][1]]);
  }
  return {text: excerpt.text.slice(start, end), marks: sliced};
}

/** Applies edits that do not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: TextEdit[]): string {
  let result = "";
  let position = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}

/** The lines of a text, counted from 0. */
export class Lines {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    for (const match of text.matchAll(/\r\n?|\n/g)) this.starts.push(match.index + match[0].length);
  }

  get count(): number {
    return this.starts.length;
  }

  at(offset: number): number {
    return lastAtMost(this.starts.length, (i) => this.starts[i], offset);
  }

  start(line: number): number {
    return this.starts[line] ?? this.text.length;
  }

  /** Where the line's own characters end, before its line break. */
  end(line: number): number {
    const next = this.starts[line + 1];
    if (next === undefined) return this.text.length;
    return this.text.startsWith("\r\n", next - 2) ? next - 2 : next - 1;
  }

  /** The line as the Markdown parser sees it. */
  content(line: number): string {
    return this.text.slice(this.start(line), this.end(line)).replaceAll("\0", "\ufffd");
  }

  /** Locates a block's content. Each of its lines is the tail of a line of the page, from `firstLine` on. */
  excerpt(text: string, firstLine: number): Excerpt {
    const marks: Excerpt["marks"] = [];
    let offset = 0;
    text.split("\n").forEach((content, i) => {
      const start = this.start(firstLine + i);
      // The parser may turn part of a leading tab into spaces, so only what follows the indentation is a true copy.
      const body = content.replace(/^[ \t]+/, "");
      const indent = content.length - body.length;
      const found = start + Math.max(0, this.content(firstLine + i).lastIndexOf(body));
      marks.push([offset, Math.max(start, found - indent)]);
      if (found - indent < start) marks.push([offset + indent, found]);
      offset += content.length + 1;
    });
    return {text, marks};
  }
}

function lastAtMost(length: number, key: (index: number) => number, limit: number): number {
  let low = 0;
  let high = length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (key(middle) <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}
