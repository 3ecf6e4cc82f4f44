type Attributes = Record<string, string | number | boolean | undefined>;

/** A new element. Strings among `children` become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  if (className) node.className = className;
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) node.setAttribute(name, String(value));
  }
  node.append(...children);
  return node;
}

export function button(
  className: string,
  label: string,
  onClick: () => void,
  attributes: Attributes = {}
): HTMLButtonElement {
  const node = element("button", className, {type: "button", ...attributes}, label);
  node.addEventListener("click", onClick);
  return node;
}

export function toggle(text: string, onChange: (on: boolean) => void): {label: HTMLElement; box: HTMLInputElement} {
  const box = element("input", "rb-checkbox", {type: "checkbox"});
  box.addEventListener("change", () => onChange(box.checked));
  return {label: element("label", "rb-toggle", {}, box, text), box};
}

/** Keeps a key from the browser and from VS Code, which would act on it too. */
export function consume(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

/** The letter that is pressed with Ctrl or Cmd alone. On a keyboard of another script, the key's place tells it. */
export function shortcut({key, code, ctrlKey, metaKey, shiftKey, altKey}: KeyboardEvent): string | undefined {
  if (!(ctrlKey || metaKey) || shiftKey || altKey) return undefined;
  return (/^[ -~]$/.test(key) ? key : /^Key(.)$/.exec(code)?.[1])?.toLowerCase();
}

/** A row of buttons that an ordinary wheel scrolls sideways. */
export function strip(className: string, attributes: Attributes): HTMLElement {
  const node = element("div", className, attributes);
  node.addEventListener("wheel", ({deltaY}) => (node.scrollLeft += deltaY), {passive: true});
  return node;
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en-US")} ${noun}${number === 1 ? "" : "s"}`;
}
