import {type LibraryName, librarySpecifiers} from "../../src/protocol/libraries";
import {fetchOk, importModule, type Namespace, resolveModule} from "../runtime/imports";

const whole = (name: LibraryName) => (): Promise<Namespace> => importModule(librarySpecifiers[name][0]);
const part = (name: LibraryName, key: string) => async (): Promise<unknown> => (await whole(name)())[key];

const dataset = (name: LibraryName) => async (): Promise<unknown> => {
  const [specifier] = librarySpecifiers[name];
  const response = await fetchOk(await resolveModule(specifier), specifier);
  if (specifier.endsWith(".json")) return response.json();
  const {autoType, csvParse} = await import("d3-dsv");
  return csvParse(await response.text(), autoType);
};

/** The libraries that need no import, each as a function that loads it. */
export const libraries = {
  Inputs: whole("Inputs"),
  Plot: whole("Plot"),
  d3: whole("d3"),
  htl: whole("htl"),
  html: part("html", "html"),
  svg: part("svg", "svg"),
  _: part("_", "default"),
  topojson: whole("topojson"),
  Arrow: whole("Arrow"),
  aq: whole("aq"),
  echarts: whole("echarts"),
  L: part("L", "default"),
  mapboxgl: part("mapboxgl", "default"),
  React: whole("React"),
  ReactDOM: async () =>
    Object.assign({}, ...(await Promise.all(librarySpecifiers.ReactDOM.map((name) => importModule(name))))),
  vl: async () => (await import("./vega")).loadVegaLite(),
  vg: async () => (await import("./vega")).loadVgplot(),
  tex: async () => (await import("./tex")).loadTex(),
  dot: async () => (await import("./dot")).loadDot(),
  mermaid: async () => (await import("./mermaid")).loadMermaid(),
  SQLite: async () => (await import("./sqlite")).loadSQLite(),
  SQLiteDatabaseClient: async () => (await import("./sqlite")).SQLiteDatabaseClient,
  duckdb: whole("duckdb"),
  DuckDBClient: async () => (await import("./duckdb")).DuckDBClient,
  sql: async () => (await import("./sql")).sql,
  aapl: dataset("aapl"),
  alphabet: dataset("alphabet"),
  cars: dataset("cars"),
  citywages: dataset("citywages"),
  diamonds: dataset("diamonds"),
  flare: dataset("flare"),
  industries: dataset("industries"),
  miserables: dataset("miserables"),
  olympians: dataset("olympians"),
  penguins: dataset("penguins"),
  pizza: dataset("pizza"),
  weather: dataset("weather")
} satisfies Record<LibraryName, () => Promise<unknown>>;
