import {librarySpecifiers} from "../../src/protocol/libraries";
import {importModule} from "../runtime/imports";

export async function loadDot(): Promise<(strings: TemplateStringsArray, ...values: unknown[]) => SVGSVGElement> {
  const viz = await (await importModule<typeof import("@viz-js/viz")>(librarySpecifiers.dot[0])).instance();
  const font = {fontname: "sans-serif", fontsize: 12};
  const defaults = {graphAttributes: {bgcolor: "transparent", ...font}, nodeAttributes: font, edgeAttributes: font};
  return (strings, ...values) => {
    const source = String.raw({raw: strings.map((text, i) => text ?? strings.raw[i])}, ...values);
    const svg = viz.renderSVGElement(source, defaults);
    followTheme(svg);
    svg.style.cssText = "max-width: 100%; height: auto;";
    return svg;
  };
}

/** Graphviz draws in black. Text on a shape that the author filled has to stay so. */
function followTheme(svg: SVGSVGElement): void {
  for (const shape of svg.querySelectorAll('[stroke="black"]')) shape.setAttribute("stroke", "currentColor");
  for (const arrow of svg.querySelectorAll('.edge [fill="black"]')) arrow.setAttribute("fill", "currentColor");
  const filled = ':scope > :is(ellipse, polygon, path):not([fill="none"], [fill="transparent"])';
  for (const text of svg.querySelectorAll("text:not([fill])")) {
    if (!text.closest(".node, .cluster")?.querySelector(filled)) text.setAttribute("fill", "currentColor");
  }
}
