import {Inspector} from "@observablehq/inspector";

/** What may stand under a cell's output, in this order. */
const noteKinds = ["error", "notices", "picks"] as const;
export type NoteKind = (typeof noteKinds)[number];

const owners = new WeakMap<Node, Output>();

/** A cell's place on the page: the nodes before its marker. */
export class Output {
  private nodes: ChildNode[] = [];
  private readonly notes: Partial<Record<NoteKind, Element>> = {};
  private stale = false;
  /** Where the nodes are. A marker that an edit has taken out no longer tells. */
  private parent: ParentNode | null;

  constructor(
    public marker: Comment,
    public inline: boolean
  ) {
    this.parent = marker.parentNode;
  }

  /** What is shown stays until a new run shows something or ends, so that nothing flashes. */
  begin(): void {
    this.stale = true;
    this.mark("running", true);
  }

  end(): void {
    if (this.stale) this.clear();
    this.mark("running", false);
  }

  show(value: unknown): void {
    const nodes = this.inline ? inlineNodes(value) : isNode(value) ? nodesOf(value) : [this.inspect(value)];
    // Taking out a node that is shown again would cost it its focus and scroll position.
    const kept = this.stale && nodes.length === 1 && nodes[0] === this.nodes[0] && this.holds(nodes[0]);
    if (this.stale) this.clear(kept ? nodes[0] : undefined);
    const next = this.shownNotes(noteKinds)[0] ?? this.marker;
    for (const node of nodes) {
      if (!kept) next.before(node);
      this.nodes.push(node);
      owners.set(node, this);
    }
  }

  setNote(kind: NoteKind, note: Element | undefined): void {
    this.notes[kind]?.remove();
    this.notes[kind] = note;
    if (note) owners.set(note, this);
    if (note) (this.shownNotes(noteKinds.slice(noteKinds.indexOf(kind) + 1))[0] ?? this.marker).before(note);
  }

  /** Sets the class `observablehq--STATE` on a block. */
  mark(state: string, on: boolean): void {
    if (!this.inline) this.marker.parentElement?.classList.toggle(`observablehq--${state}`, on);
  }

  moveTo(marker: Comment): void {
    if (marker === this.marker) return;
    const notes = this.shownNotes(noteKinds);
    for (const node of [...this.nodes.filter((node) => this.holds(node)), ...notes]) marker.before(node);
    this.mark("running", false);
    this.marker = marker;
    this.parent = marker.parentNode;
  }

  remove(): void {
    this.clear();
    this.mark("running", false);
    for (const kind of noteKinds) this.setNote(kind, undefined);
  }

  private clear(except?: ChildNode): void {
    for (const node of this.nodes) if (node !== except && this.holds(node)) node.remove();
    this.nodes = [];
    this.stale = false;
  }

  private shownNotes(kinds: readonly NoteKind[]): Element[] {
    return kinds.flatMap((kind) => this.notes[kind] ?? []).filter((note) => this.holds(note));
  }

  /** Another cell may have displayed the same node since, or put it inside its own output. */
  private holds(node: ChildNode): boolean {
    return owners.get(node) === this && node.parentNode === this.parent;
  }

  private inspect(value: unknown): ChildNode {
    const element = document.createElement("div");
    // The inspector opens a value if the one that it replaces was open.
    const before =
      this.stale && (this.nodes[0] as Element | undefined)?.querySelector?.(":scope > .observablehq--expanded");
    if (before) element.append(before.cloneNode());
    new Inspector(element).fulfilled(value);
    return element;
  }
}

export function isNode(value: unknown): value is Node {
  // A prototype such as HTMLElement's passes the first test.
  return value instanceof Node && value instanceof value.constructor;
}

function nodesOf(node: Node): ChildNode[] {
  if (node instanceof DocumentFragment) return [...node.childNodes];
  return [node instanceof Document ? node.documentElement.cloneNode(true) : node] as ChildNode[];
}

function inlineNodes(value: unknown): ChildNode[] {
  const iterable = !isNode(value) && typeof value === "object" && value && Symbol.iterator in value;
  const parts = iterable ? [...(value as Iterable<unknown>)] : [value];
  return parts.flatMap((part) => (isNode(part) ? nodesOf(part) : new Text(textOf(part))));
}

function textOf(value: unknown): string {
  // An object with no prototype has no text of its own.
  return typeof value === "object" && value && typeof value.toString !== "function" ? "[object Object]" : String(value);
}
