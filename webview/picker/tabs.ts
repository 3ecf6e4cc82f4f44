import type {SheetLayout} from "../../src/protocol/picker";
import {button, consume, element, strip} from "./element";

/** The workbook's sheets, hidden ones too. */
export class Tabs {
  readonly node = strip("rb-tabs", {role: "tablist", "aria-label": "Sheets"});
  private names: string[] = [];
  private current = -1;
  private drawn = "";

  constructor(private onChoose: (name: string) => void) {
    this.node.addEventListener("keydown", (event) => {
      const step = {ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity}[event.key];
      if (!step) return;
      consume(event);
      this.turn(step);
      (this.node.children[this.current] as HTMLElement | undefined)?.focus();
    });
  }

  show(sheets: SheetLayout[], current: string): void {
    const state = JSON.stringify(sheets.map(({name, hidden}) => [name, hidden]));
    if (state !== this.drawn) this.node.replaceChildren(...sheets.map((sheet) => this.createTab(sheet)));
    this.drawn = state;
    this.names = sheets.map(({name}) => name);
    this.current = this.names.indexOf(current);
    [...(this.node.children as HTMLCollectionOf<HTMLElement>)].forEach((tab, index) => {
      tab.ariaSelected = String(index === this.current);
      tab.tabIndex = index === Math.max(0, this.current) ? 0 : -1;
      if (index !== this.current) return;
      const least = tab.offsetLeft + tab.offsetWidth - this.node.clientWidth;
      this.node.scrollLeft = Math.min(tab.offsetLeft, Math.max(this.node.scrollLeft, least));
    });
  }

  turn(step: number): void {
    const index = Math.max(0, Math.min(this.current + step, this.names.length - 1));
    if (index !== this.current) this.onChoose(this.names[index]);
  }

  private createTab({name, hidden}: SheetLayout): HTMLElement {
    const title = hidden ? `${name} is hidden in Excel, but read like any other` : name;
    const tab = button("rb-tab", name, () => this.onChoose(name), {role: "tab", title});
    if (hidden) tab.append(element("span", "rb-tab-note", {}, " (hidden)"));
    return tab;
  }
}
