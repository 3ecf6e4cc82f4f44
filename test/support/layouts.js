import {readFileSync} from "node:fs";

/** Model-labelled sheets from `layouts/`. Each starts `## name: RANGE RANGE`, and goes on as `drawWorkbook` takes it. */
export function readLayouts(set) {
  const text = readFileSync(new URL(`layouts/${set}.txt`, import.meta.url), "utf8").replaceAll("\r", "");
  return text
    .split(/^## /m)
    .slice(1)
    .map((section) => {
      const [, name, ranges, drawing] = /^(.*): (.*)(\n[^]*)$/.exec(section);
      return {name, ranges: ranges.split(" ").sort(), drawing};
    });
}
