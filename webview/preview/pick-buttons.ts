import type {Pick} from "../../src/protocol/page";
import type {RunningPage} from "../runtime/page";

/** A "Pick range" button for each sheet call: on its cell, or in `top` for a table of the front matter. */
export class PickButtons {
  private groups = new Map<string | undefined, HTMLElement>();

  constructor(
    private readonly page: RunningPage,
    private readonly top: HTMLElement,
    private readonly onPick: (index: number) => void
  ) {}

  update(picks: Pick[]): void {
    const wanted = Map.groupBy(picks, ({cell}) => cell);
    for (const [id, group] of this.groups) {
      if (wanted.has(id)) continue;
      group.remove();
      this.groups.delete(id);
    }
    for (const [id, own] of wanted) {
      const group =
        this.groups.get(id) ?? Object.assign(document.createElement("span"), {className: "rangebook-picks"});
      this.groups.set(id, group);
      while (group.children.length > own.length) group.lastChild!.remove();
      own.forEach((pick, i) =>
        this.fill(group.children[i] ?? group.appendChild(document.createElement("button")), pick)
      );
      if (group.parentNode) continue;
      if (id === undefined) this.top.append(group);
      else this.page.cells.get(id)?.output.setNote("picks", group);
    }
  }

  /** The stylesheet draws the label, so that it is not copied with the page's text. */
  private fill(button: Element, {index, label}: Pick): void {
    Object.assign(button, {onclick: () => this.onPick(index), title: "Pick range", ariaLabel: `Pick range: ${label}`});
  }
}
