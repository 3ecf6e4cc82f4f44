import {consume, element} from "./element";

interface NameBoxActions {
  /** Selects what `text` names, and tells whether it could. */
  go(text: string): boolean;
  /** Returns to the grid. */
  leave(): void;
}

/** Shows the range, and takes one that is typed or pasted. */
export class NameBox {
  readonly node = element("input", "rb-input rb-name-box", {
    type: "text",
    "aria-label": "Range",
    placeholder: "Whole sheet",
    title: "A range, such as B4:L123, B4:L or 'My Sheet'!A:J, or a table's name (Ctrl+G)",
    spellcheck: false,
    autocomplete: "off"
  });
  private range = "";

  constructor(private actions: NameBoxActions) {
    const {node} = this;
    node.addEventListener("focus", () => node.select());
    node.addEventListener("change", () => this.commit());
    node.addEventListener("keydown", (event) => {
      // With nothing typed, both keys mean what they mean in the rest of the picker.
      if (event.isComposing || node.value === this.range) return;
      if (event.key === "Escape") this.show(this.range);
      else if (event.key !== "Enter") return;
      consume(event);
      if (this.commit()) actions.leave();
    });
  }

  show(range: string): void {
    this.node.value = this.range = range;
    this.node.ariaInvalid = null;
  }

  /** False if the box holds text that is no range. */
  commit(): boolean {
    const valid = this.node.value === this.range || this.actions.go(this.node.value.trim() || ":");
    if (valid) this.show(this.range);
    else this.node.ariaInvalid = "true";
    return valid;
  }
}
