/* eslint-disable @typescript-eslint/no-explicit-any -- Only the markup tells which element a template makes. */
// The package's own declarations have no documentation, and give a bare Node.

interface Template<Result> {
  (strings: TemplateStringsArray, ...values: unknown[]): Result & Record<string, any>;
  /** The same, as a fragment with no element around its parts. */
  fragment(strings: TemplateStringsArray, ...values: unknown[]): DocumentFragment;
}

/**
 * A template tag that makes HTML. Text in `${…}` is escaped, and nodes are inserted.
 * @example
 * html`<ul>${names.map((name) => html`<li>${name}`)}</ul>`
 */
export const html: Template<HTMLElement>;

/**
 * A template tag that makes SVG. Text in `${…}` is escaped, and nodes are inserted.
 * @example
 * svg`<svg height=20><circle cx=10 cy=10 r=${radius} /></svg>`
 */
export const svg: Template<SVGElement>;
