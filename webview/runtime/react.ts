import type {ReactNode} from "react";
import type {Root} from "react-dom/client";
import {reactSpecifiers} from "../../src/protocol/libraries";
import {importModule} from "./imports";

type React = typeof import("react");

/** The React trees of one `jsx` cell. They outlive a run, so components keep their state when an input changes. */
export class ReactRoots {
  private readonly roots: {element: HTMLElement; root: Root}[] = [];
  private client?: typeof import("react-dom/client");
  private react?: React;

  constructor(private readonly onError: (error: unknown) => void) {}

  async load(): Promise<React> {
    [this.react, this.client] = await Promise.all([
      importModule<React>(reactSpecifiers[0]),
      importModule<typeof import("react-dom/client")>(reactSpecifiers[1])
    ]);
    return this.react;
  }

  canRender(value: unknown): boolean {
    const {isValidElement} = this.react!;
    return Array.isArray(value) ? value.some(isValidElement) : isValidElement(value) || typeof value === "string";
  }

  /** The element that shows the value of a run's `index`th display. */
  render(value: unknown, index: number): HTMLElement {
    if (!this.roots[index]) {
      const element = document.createElement("div");
      this.roots[index] = {element, root: this.client!.createRoot(element, {onUncaughtError: this.onError})};
    }
    this.roots[index].root.render(value as ReactNode);
    return this.roots[index].element;
  }

  /** Unmounts all but the first `count`. */
  keep(count: number): void {
    for (const {root} of this.roots.splice(count)) root.unmount();
  }
}
