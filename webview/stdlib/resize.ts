import {isNode} from "../runtime/output";

/**
 * A container that shows what `render` makes for its size, again whenever that changes. If `render` takes a height too,
 * the content is taken out of the flow, so that it cannot change the height that it was made for.
 */
export function resize(
  render: (width: number, height: number) => unknown,
  invalidation?: Promise<unknown>
): HTMLElement {
  const container = document.createElement("div");
  const fills = render.length !== 1;
  container.style.cssText = `position: relative;${fills ? " height: 100%;" : ""}`;
  let lastSize: string | undefined;
  const observer = new ResizeObserver(async ([{contentRect}]) => {
    const {width, height} = contentRect;
    const size = `${width} ${fills && height}`;
    if (width === 0 || size === lastSize) return;
    lastSize = size;
    const content = await render(width, height);
    if (size !== lastSize) return;
    if (fills && (content instanceof HTMLElement || content instanceof SVGElement)) content.style.position = "absolute";
    // Filling the container changes its height, which an observer may not do to its own target.
    observer.unobserve(container);
    container.replaceChildren(...(content == null ? [] : [isNode(content) ? content : String(content)]));
    requestAnimationFrame(() => lastSize !== undefined && observer.observe(container));
  });
  observer.observe(container);
  void invalidation?.then(() => ((lastSize = undefined), observer.disconnect()));
  return container;
}
