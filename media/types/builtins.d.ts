/* eslint-disable @typescript-eslint/no-explicit-any -- A library that ships no declarations with us is untyped. */
// The names that every cell has. The build adds the sample datasets, typed from their files.

/** A file beside the page, or the output of a data loader. */
declare const FileAttachment: typeof import("observablehq:stdlib").FileAttachment;
/** Makes values that change: from an input, an event source, the clock, a width or the theme. */
declare const Generators: typeof import("observablehq:stdlib").Generators;
/** A value that the cell that declares it can set. */
declare const Mutable: typeof import("observablehq:stdlib").Mutable;
/** A container that draws its content again whenever its size changes. */
declare const resize: typeof import("observablehq:stdlib").resize;

/**
 * Shows a value in this cell's place, and returns it. A DOM node is inserted, and anything else is inspected.
 * @example
 * display(rows.length);
 */
declare const display: <Value>(value: Value) => Value;

/**
 * Shows an input. Other cells see its current value.
 * @example
 * const year = view(Inputs.range([2000, 2030], {step: 1, label: "Year"}));
 */
declare const view: <Input>(input: Input) => AsyncGenerator<import("observablehq:stdlib").InputValue<Input>>;

/**
 * Resolves just before this cell runs again, or is removed.
 * @example
 * const timer = setInterval(tick, 1000);
 * invalidation.then(() => clearInterval(timer));
 */
declare const invalidation: Promise<void>;

/**
 * Resolves, to `value`, once this cell is scrolled into view.
 * @example
 * await visibility();
 */
declare const visibility: <Value = void>(value?: Value) => Promise<Value>;

/** The time in milliseconds since 1970. A cell that uses it runs once a frame. */
declare const now: number;
/** The width of the page's content, in pixels. */
declare const width: number;
/** Whether the page is light on dark. */
declare const dark: boolean;

/** Observable Inputs: sliders, menus, tables and other controls. Pass one to `view`. */
declare const Inputs: typeof import("npm:@observablehq/inputs");
/** Observable Plot: charts made of marks, scales and transforms. */
declare const Plot: typeof import("npm:@observablehq/plot");
/** D3: arrays, scales, shapes, formats, selections and more. */
declare const d3: typeof import("npm:d3");
/** Hypertext Literal: the `html` and `svg` template tags. */
declare const htl: typeof import("npm:htl");
/** A template tag that makes HTML. Text in `${…}` is escaped, and nodes are inserted. */
declare const html: typeof import("npm:htl").html;
/** A template tag that makes SVG. Text in `${…}` is escaped, and nodes are inserted. */
declare const svg: typeof import("npm:htl").svg;

/** A template tag that queries the tables under `sql:` in the front matter, and gives an Arrow table. */
declare const sql: import("observablehq:stdlib").DuckDBClient["sql"];
/** Makes DuckDB databases from attachments and rows. */
declare const DuckDBClient: typeof import("observablehq:stdlib").DuckDBClient;
/** Opens SQLite databases. */
declare const SQLiteDatabaseClient: typeof import("observablehq:stdlib").SQLiteDatabaseClient;

/** A template tag that typesets a formula with KaTeX. `tex.block` sets it on a line of its own. */
declare const tex: any;
/** A template tag that draws a Graphviz diagram. */
declare const dot: any;
/** A template tag that draws a Mermaid diagram. */
declare const mermaid: any;
/** Lodash. */
declare const _: any;
/** The TopoJSON client. */
declare const topojson: any;
/** Apache Arrow. */
declare const Arrow: any;
/** Arquero. */
declare const aq: any;
/** Apache ECharts. */
declare const echarts: any;
/** Leaflet. */
declare const L: any;
/** Mapbox GL JS. */
declare const mapboxgl: any;
/** React. */
declare const React: any;
/** React DOM, with its client. */
declare const ReactDOM: any;
/** The Vega-Lite API, registered with Vega. */
declare const vl: any;
/** Mosaic's vgplot, on the page's DuckDB. */
declare const vg: any;
/** sql.js. */
declare const SQLite: any;
/** DuckDB-Wasm. */
declare const duckdb: any;

// The language server writes these around a page's code. Their names start with two underscores, and are never offered.

/** What other cells see of a value: a promise's result, or what a generator yields. */
type __Seen<Value> = 0 extends 1 & Value ? any : __Yielded<Awaited<Value>>;
type __Yielded<Value> =
  Value extends AsyncGenerator<infer Item> ? Item : Value extends Generator<infer Item> ? Awaited<Item> : Value;

/** Tells a Plot channel's function which rows it is given. */
declare function __channel<Data>(
  data: Data,
  accessor: (d: 0 extends 1 & Data ? any : Data extends Iterable<infer Row> ? Row : any, i: number, data: any) => any
): any;
