// What the built-ins import. The browser loads these on first use; a build reads the same lists to know what to copy.

const datasets = "npm:@observablehq/sample-datasets";
const arrow = "npm:apache-arrow";
const parquet = [arrow, "npm:parquet-wasm", "npm:parquet-wasm/esm/parquet_wasm_bg.wasm"];
const sqlite = ["npm:sql.js", "npm:sql.js/dist/sql-wasm-browser.wasm"];
const duckdb = "npm:@duckdb/duckdb-wasm";
const database = [duckdb, `${duckdb}/dist/duckdb-eh.wasm`, `${duckdb}/dist/duckdb-browser-eh.worker.js`, arrow];

/** The names that need no import. */
export const librarySpecifiers = {
  Inputs: ["npm:@observablehq/inputs"],
  Plot: ["npm:@observablehq/plot"],
  d3: ["npm:d3"],
  htl: ["npm:htl"],
  html: ["npm:htl"],
  svg: ["npm:htl"],
  _: ["npm:lodash"],
  topojson: ["npm:topojson-client"],
  Arrow: [arrow],
  aq: ["npm:arquero"],
  echarts: ["npm:echarts"],
  L: ["npm:leaflet"],
  mapboxgl: ["npm:mapbox-gl"],
  React: ["npm:react"],
  ReactDOM: ["npm:react-dom", "npm:react-dom/client"],
  vl: ["npm:vega-lite-api", "npm:vega", "npm:vega-lite", "npm:vega-tooltip"],
  vg: ["npm:@uwdata/vgplot", ...database],
  tex: ["npm:katex"],
  dot: ["npm:@viz-js/viz"],
  mermaid: ["npm:mermaid"],
  SQLite: sqlite,
  SQLiteDatabaseClient: sqlite,
  duckdb: [duckdb],
  DuckDBClient: database,
  sql: database,
  aapl: [`${datasets}/aapl.csv`],
  alphabet: [`${datasets}/alphabet.csv`],
  cars: [`${datasets}/cars.csv`],
  citywages: [`${datasets}/citywages.csv`],
  diamonds: [`${datasets}/diamonds.csv`],
  flare: [`${datasets}/flare.csv`],
  industries: [`${datasets}/industries.csv`],
  miserables: [`${datasets}/miserables.json`],
  olympians: [`${datasets}/olympians.csv`],
  penguins: [`${datasets}/penguins.csv`],
  pizza: [`${datasets}/pizza.csv`],
  weather: [`${datasets}/weather.csv`]
};

export type LibraryName = keyof typeof librarySpecifiers;

/** The methods of an attachment that need a library. DuckDB reads a Parquet file through `parquet`. */
export const methodSpecifiers = {
  arrow: [arrow],
  parquet,
  arquero: ["npm:arquero"],
  sqlite
};

/** What a `jsx` or `tsx` cell needs. */
export const reactSpecifiers = ["npm:react", "npm:react-dom/client"];

/** The built-ins that are always there. */
export const coreNames = [
  "FileAttachment",
  "Generators",
  "Mutable",
  "resize",
  "invalidation",
  "visibility",
  "now",
  "width",
  "dark",
  "display",
  "view"
];

/** Whether a built-in asks for this specifier by its URL alone, as `import.meta.resolve` does. */
export function isLibraryFile(specifier: string): boolean {
  return /\.(wasm|csv|json|worker\.js)$/.test(specifier);
}
