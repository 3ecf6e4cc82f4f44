import type {Content} from "./content";

interface Stop {
  line: number;
  /** From the top of the document. */
  y: number;
}

/** Translates between the window's scroll position and lines of the source, which may have a fraction. */
export class ScrollSync {
  /** The line to stay at while the page is still growing. */
  private pinned?: number;
  private expected?: number;
  private resizedAt = 0;

  constructor(
    root: Element,
    private readonly content: Content,
    onScroll: (line: number) => void
  ) {
    new ResizeObserver(() => {
      this.resizedAt = performance.now();
      if (this.pinned !== undefined) this.scrollTo(this.pinned);
    }).observe(root);
    for (const type of ["wheel", "pointerdown", "keydown"]) addEventListener(type, () => this.unpin(), {passive: true});
    addEventListener("scroll", () => {
      // The browser also scrolls to keep the view still when content changes size. That is nobody's wish to move.
      if (scrollY === this.expected || performance.now() - this.resizedAt < 100) return;
      this.expected = this.pinned = undefined;
      onScroll(interpolate(this.stops(), "y", "line", scrollY));
    });
  }

  scrollTo(line: number): void {
    this.pinned = line;
    scrollTo({top: interpolate(this.stops(), "line", "y", line), behavior: "instant"});
    this.expected = scrollY;
  }

  unpin(): void {
    this.pinned = undefined;
  }

  /** Ascending in both line and height. Blocks that stand side by side, or are hidden, add none. */
  private stops(): Stop[] {
    const stops = [{line: 0, y: 0}];
    for (const {element, line} of this.content.blocks()) {
      const y = element.getBoundingClientRect().top + scrollY;
      if (line > stops.at(-1)!.line && y > stops.at(-1)!.y && element.checkVisibility()) stops.push({line, y});
    }
    const {line, y} = stops.at(-1)!;
    const height = document.documentElement.scrollHeight;
    return [...stops, {line: line + Math.max(1, (height - y) / 40), y: Math.max(height, y + 1)}];
  }
}

function interpolate(stops: Stop[], from: keyof Stop, to: keyof Stop, value: number): number {
  const index = stops.findLastIndex((stop) => stop[from] <= value);
  const [low, high] = [stops[Math.max(index, 0)], stops[index + 1]];
  if (!high || index < 0) return low[to];
  return low[to] + ((value - low[from]) / (high[from] - low[from])) * (high[to] - low[to]);
}
