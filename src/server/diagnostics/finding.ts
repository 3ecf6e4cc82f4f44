import {distance} from "fastest-levenshtein";
import type {Span, TextEdit} from "../../page/excerpt";

/** Something to tell a page's author. `message` and a fix's `title` may quote cells: show them as plain text. */
export interface Finding extends Span {
  severity: "error" | "warning" | "info" | "hint";
  code: string;
  message: string;
  fixes?: QuickFix[];
}

export interface QuickFix {
  title: string;
  /** Called only when the fixes are asked for. Throws if the edit cannot be made. */
  edits(): TextEdit[];
}

/** The candidate that `name` is most likely a misspelling of, if any is fewer than `limit` slips away. */
export function nearest(name: string, candidates: Iterable<string>, limit = Infinity): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[\s_]+/g, "");
  const letters = (text: string): string => [...plain(text)].sort().join("");
  let best: string | undefined;
  let least = Math.min(limit, name.length < 3 ? 1 : name.length < 4 ? 2 : Math.max(3, name.length / 3));
  for (const candidate of candidates) {
    const edits = distance(plain(name), plain(candidate));
    // Two letters that have changed places are one slip.
    const steps = edits === 2 && letters(name) === letters(candidate) ? 1 : edits;
    if (steps < least) [best, least] = [candidate, steps];
  }
  return best;
}

/** The end of a message, and the fix, that offer `meant` in place of what is written. */
export function suggest(
  meant: string | undefined,
  edit: (meant: string) => TextEdit
): {question: string; fixes: QuickFix[]} {
  if (meant === undefined) return {question: "", fixes: []};
  const shown = JSON.stringify(meant);
  return {question: ` Did you mean ${shown}?`, fixes: [{title: `Change to ${shown}`, edits: () => [edit(meant)]}]};
}
