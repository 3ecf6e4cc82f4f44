import {current} from "./host";

/** An error as a cell shows it. `line` is asked for again when the page changes, since the cell may have moved. */
export class ErrorNote {
  readonly element: HTMLElement;
  private readonly place = document.createElement("span");

  constructor(
    text: string,
    private readonly line: () => number,
    inline: boolean
  ) {
    const {reveal} = current.host;
    this.element = document.createElement(inline ? "span" : "div");
    this.element.className = "observablehq--error";
    this.place.className = "rangebook-line";
    this.element.append(this.place, " ", text);
    this.update();
    if (!reveal) return;
    Object.assign(this.element, {role: "link", tabIndex: 0, title: "Go to this line"});
    // A drag over the text is someone who wants to copy it.
    this.element.onclick = () => void (getSelection()?.isCollapsed !== false && reveal(line()));
    this.element.onkeydown = ({key}) => void (key === "Enter" && reveal(line()));
  }

  update(): void {
    const text = `Line ${this.line() + 1}`;
    if (this.place.textContent !== text) this.place.textContent = text;
  }
}

export function describeError(error: unknown): string {
  const {name, message} = Object(error) as Partial<Error>;
  if (typeof message !== "string") return `Error: ${error instanceof Event ? `${error.type} event` : String(error)}`;
  return `${name ?? "Error"}: ${message}`;
}
