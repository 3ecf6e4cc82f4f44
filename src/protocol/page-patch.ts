import type {PageUpdate} from "./page";
import {type Splice, spliced, spliceOf} from "./splice";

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
