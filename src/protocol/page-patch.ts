import type {PageUpdate} from "./page";

/** How many characters stay at the start and at the end of a text, and what goes between them. */
type Splice = [head: number, tail: number, text: string];

/** An update as it is sent. A keystroke changes a few characters of the parts that grow with the page. */
export interface PagePatch extends Omit<PageUpdate, "html" | "lines"> {
  html: Splice;
  /** Of its JSON. */
  lines: Splice;
}

/** One end of a line of updates. The sender and the receiver each keep one, and must see every update. */
export class PagePatches {
  private html = "";
  private lines = "";

  encode(update: PageUpdate): PagePatch {
    const html = spliceOf(this.html, (this.html = update.html));
    return {...update, html, lines: spliceOf(this.lines, (this.lines = JSON.stringify(update.lines)))};
  }

  decode(patch: PagePatch): PageUpdate {
    this.html = spliced(this.html, patch.html);
    this.lines = spliced(this.lines, patch.lines);
    return {...patch, html: this.html, lines: JSON.parse(this.lines)};
  }
}

function spliceOf(before: string, after: string): Splice {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before.charCodeAt(head) === after.charCodeAt(head)) head++;
  while (
    head + tail < most &&
    before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail)
  )
    tail++;
  return [head, tail, after.slice(head, after.length - tail)];
}

function spliced(before: string, [head, tail, text]: Splice): string {
  return before.slice(0, head) + text + before.slice(before.length - tail);
}
