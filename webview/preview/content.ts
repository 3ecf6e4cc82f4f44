import {spliceOf} from "../../src/protocol/splice";
import {findMarkers} from "../runtime/page";

/**
 * The page's own HTML, brought up to date with as few changes as possible. Cells put their output among these nodes and
 * may alter them, so each update is compared with an untouched copy, and only the differences reach the document.
 */
export class Content {
  private readonly copy = document.createElement("template").content;
  private readonly live = new WeakMap<Node, Node>();
  private html = "";
  private lines: number[] = [];
  private copiedMarkers = new Map<string, Comment>();
  private markers = new Map<string, Comment>();

  /** With no `nonce`, the page's scripts do not run. */
  constructor(
    root: HTMLElement,
    private readonly nonce?: string
  ) {
    this.live.set(this.copy, root);
  }

  /** Returns the cells' markers by id. */
  update(html: string): Map<string, Comment> {
    if (html !== this.html && !this.renameMarker(html)) this.patchAll(html);
    this.html = html;
    return this.markers;
  }

  /** The blocks in document order, each with the line on which its source starts. */
  blocks(): {element: Element; line: number}[] {
    return Array.from(this.copy.querySelectorAll("[data-line]"), (block, i) => ({
      element: this.live.get(block) as Element,
      line: this.lines[i]
    }));
  }

  /** Typing in a cell changes nothing in the HTML but that cell's id, which needs no parse. False for any other change. */
  private renameMarker(html: string): boolean {
    const [head, tail] = spliceOf(this.html, html);
    const start = html.lastIndexOf("<!--:", head) + "<!--:".length;
    const [from, to] = [this.html, html].map((text) => text.slice(start, text.indexOf(":-->", text.length - tail)));
    const [copied, live] = [this.copiedMarkers.get(from), this.markers.get(from)];
    if (!copied || !live || start > head || !/^[\w-]+$/.test(to) || this.markers.has(to)) return false;
    // The same text may stand in a script or an attribute, and be the one that has changed.
    if (html.includes(`<!--:${from}:-->`)) return false;
    copied.data = live.data = `:${to}:`;
    this.copiedMarkers.set(to, copied).delete(from);
    this.markers.set(to, live).delete(from);
    return true;
  }

  private patchAll(html: string): void {
    const {content} = Object.assign(document.createElement("template"), {innerHTML: html});
    for (const element of content.querySelectorAll("base, meta")) element.remove();
    // A new line near the top renumbers all blocks, and must not make them all differ.
    this.lines = Array.from(content.querySelectorAll("[data-line]"), (element) => {
      const line = Number(element.getAttribute("data-line"));
      element.setAttribute("data-line", "");
      return line;
    });
    this.patchChildren(this.copy, content);
    this.copiedMarkers = findMarkers(this.copy);
    this.markers = new Map(Array.from(this.copiedMarkers, ([id, marker]) => [id, this.live.get(marker) as Comment]));
  }

  private patchChildren(parent: ParentNode, target: ParentNode): void {
    const [before, after] = [childrenOf(parent), childrenOf(target)];
    let start = 0;
    while (start < after.length && after[start].isEqualNode(before[start] ?? null)) start++;
    let end = 0;
    while (start + end < Math.min(before.length, after.length) && after.at(-1 - end)!.isEqualNode(before.at(-1 - end)!))
      end++;
    const [old, wanted] = [before, after].map((nodes) => nodes.slice(start, nodes.length - end));
    const pairs = pair(old, wanted);
    const kept = new Set(pairs.values());
    for (const node of old) {
      if (kept.has(node)) continue;
      (this.live.get(node) as ChildNode).remove();
      node.remove();
    }
    let previous: ChildNode | undefined = before[start - 1];
    for (const node of wanted) {
      if (pairs.has(node)) this.patch(pairs.get(node)!, node);
      else this.insert(parent, previous, node);
      previous = pairs.get(node) ?? node;
    }
  }

  private patch(node: ChildNode, target: ChildNode): void {
    const live = this.live.get(node)!;
    if (!(node instanceof Element && target instanceof Element)) {
      if (node.nodeValue !== target.nodeValue) node.nodeValue = live.nodeValue = target.nodeValue;
      return;
    }
    for (const element of [live as Element, node]) {
      for (const {name} of [...node.attributes]) if (!target.hasAttribute(name)) element.removeAttribute(name);
      for (const attribute of target.attributes) {
        if (node.getAttribute(attribute.name) !== attribute.value)
          element.setAttributeNodeNS(attribute.cloneNode() as Attr);
      }
    }
    this.compileHandlers(live as Element);
    this.patchChildren(node, target);
  }

  /** After the previous sibling, not before the next: that may be a marker, whose output stands before it. */
  private insert(parent: ParentNode, previous: ChildNode | undefined, node: ChildNode): void {
    const [liveParent, livePrevious] = [this.live.get(parent) as ParentNode, previous && this.live.get(previous)];
    const live = this.create(node);
    if (previous) previous.after(node);
    else parent.prepend(node);
    if (livePrevious?.parentNode === liveParent) (livePrevious as ChildNode).after(live);
    else if (previous) liveParent.append(live);
    else liveParent.prepend(live);
  }

  private create(node: Node): Node {
    const runs = node instanceof HTMLScriptElement && this.nonce;
    // A script that was parsed from a string never runs, and neither does its clone.
    const live = runs
      ? document.createElement("script")
      : document.importNode(node, node instanceof HTMLTemplateElement);
    if (runs) {
      for (const attribute of node.attributes) (live as Element).setAttributeNode(attribute.cloneNode() as Attr);
      Object.assign(live, {nonce: this.nonce, async: node.hasAttribute("async")});
    }
    if (live instanceof Element) this.compileHandlers(live);
    for (const child of childrenOf(node)) live.appendChild(this.create(child));
    this.live.set(node, live);
    return live;
  }

  /** The content security policy stops attributes such as `onclick`, but a page that may run cells may run those too. */
  private compileHandlers(element: Element): void {
    for (const {name, value} of this.nonce ? element.attributes : []) {
      if (!name.startsWith("on") || !(name in element)) continue;
      Reflect.set(element, name, function (this: Element, event: Event) {
        return new Function("event", value).call(this, event);
      });
    }
  }
}

/** For each new node, the old one that it continues: an equal one if possible, else the next of its kind. Order is kept. */
function pair(old: ChildNode[], wanted: ChildNode[]): Map<ChildNode, ChildNode> {
  const pairs = new Map<ChildNode, ChildNode>();
  const places = new Map<string | undefined, number[]>();
  for (const [i, node] of old.entries()) {
    const key = keyOf(node);
    if (key && !places.get(key)?.push(i)) places.set(key, [i]);
  }
  let [i, j] = [0, 0];
  const pairGap = (oldEnd: number, wantedEnd: number): void => {
    for (; j < wantedEnd; j++) {
      const found = old.slice(i, Math.min(oldEnd, i + 8)).findIndex((node) => canBecome(node, wanted[j]));
      if (found >= 0) pairs.set(wanted[j], old[(i += found + 1) - 1]);
    }
  };
  for (const [k, node] of wanted.entries()) {
    const equal = places.get(keyOf(node))?.find((place) => place >= i);
    if (equal === undefined) continue;
    pairGap(equal, k);
    pairs.set(node, old[equal]);
    [i, j] = [equal + 1, k + 1];
  }
  pairGap(old.length, wanted.length);
  return pairs;
}

function keyOf(node: ChildNode): string | undefined {
  return node instanceof Element ? node.outerHTML : node instanceof Comment ? node.data : undefined;
}

function canBecome(node: ChildNode, target: ChildNode): boolean {
  const isCell = (other: ChildNode): boolean => other instanceof Element && other.classList.contains("observablehq");
  // These act on what they were made with, and would not notice a change.
  const fixed = /^(SCRIPT|TEMPLATE|VIDEO|AUDIO)$/.test(node.nodeName);
  return node.nodeName === target.nodeName && isCell(node) === isCell(target) && !fixed;
}

function childrenOf(parent: Node): ChildNode[] {
  const children: ChildNode[] = [];
  for (let child = parent.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}
