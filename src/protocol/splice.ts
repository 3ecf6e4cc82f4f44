/** How many characters stay at the start and at the end of a text, and what goes between them. */
export type Splice = [head: number, tail: number, text: string];

export function spliceOf(before: string, after: string): Splice {
  const most = Math.min(before.length, after.length);
  const head = longest(most, (from, to) => before.slice(from, to) === after.slice(from, to));
  const fromEnd = (text: string, from: number, to: number): string => text.slice(text.length - to, text.length - from);
  const tail = longest(most - head, (from, to) => fromEnd(before, from, to) === fromEnd(after, from, to));
  return [head, tail, after.slice(head, after.length - tail)];
}

export function spliced(before: string, [head, tail, text]: Splice): string {
  return before.slice(0, head) + text + before.slice(before.length - tail);
}

/** By halves, because the engine compares whole strings far faster than a loop compares their characters. */
function longest(most: number, agree: (from: number, to: number) => boolean): number {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (agree(low, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
