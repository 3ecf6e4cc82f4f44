import * as Plot from "npm:@observablehq/plot";

export function sparkline(values: number[]): Element {
  return Plot.lineY(values).plot({width: 90, height: 18, margin: 2, axis: null, style: "display: inline"});
}
