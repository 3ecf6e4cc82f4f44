/* eslint-disable @typescript-eslint/no-explicit-any -- What a page's author has not typed must not be an error. */
// Observable Inputs ships no declarations.
import type {Attachment} from "observablehq:stdlib";

/** A control. Pass it to `view`, and other cells see its `value`. */
export interface Input<Value> extends HTMLFormElement {
  value: Value;
}

type Item<Data> = 0 extends 1 & Data ? any : Data extends Iterable<infer Each> ? Each : any;

/** A map's keys are shown, and its values are what is chosen. */
type Choice<Data> = 0 extends 1 & Data ? any : Data extends Map<any, infer Value> ? Value : Item<Data>;

interface Options {
  /** Text or an element, shown before the control. */
  label?: string | Node;
  /** In pixels, or as a CSS length. */
  width?: number | string;
  /** Whether the control refuses input. */
  disabled?: boolean;
  [option: string]: any;
}

interface FieldOptions<Value> extends Options {
  /** The value at the start. */
  value?: Value;
  /** Shown while the field is empty. */
  placeholder?: string;
  /** Whether an empty field is invalid. */
  required?: boolean;
  /** Whether the value can be read but not changed. */
  readonly?: boolean;
  /** Reports a value only when a button is pressed. A string is that button's text. */
  submit?: boolean | string;
  /** Tells whether the field's element holds a valid value. */
  validate?: (element: HTMLInputElement) => boolean;
}

interface NumberOptions extends FieldOptions<number> {
  /** The distance between two values that can be chosen. */
  step?: number | "any";
  /** Writes the value into the number field. */
  format?: (value: number) => string | number;
  /** Makes the slider non-linear, as `Math.log` does. */
  transform?: (value: number) => number;
  /** The inverse of `transform`. */
  invert?: (value: number) => number;
}

interface TextOptions extends FieldOptions<string> {
  /** Values to suggest. */
  datalist?: Iterable<any>;
  /** A regular expression that the whole value must match. */
  pattern?: string;
  minlength?: number;
  maxlength?: number;
  spellcheck?: boolean;
}

interface DateOptions extends FieldOptions<Date | string | number> {
  /** The earliest that can be chosen. */
  min?: Date | string | number;
  /** The latest that can be chosen. */
  max?: Date | string | number;
}

interface ChoiceOptions<Data> {
  /** Text or an element, shown before the control. */
  label?: string | Node;
  /** What is chosen at the start. */
  value?: any;
  /** What is chosen at the start, by its key. */
  key?: any;
  /** The text of a choice. */
  format?: (item: Item<Data>, index: number, data: Data) => any;
  /** The key of a choice. */
  keyof?: (item: Item<Data>, index: number, data: Data) => any;
  /** Sorts the choices by key: `true`, `"ascending"`, `"descending"` or a comparator. */
  sort?: boolean | string | ((a: any, b: any) => number);
  /** Whether to show each key only once. */
  unique?: boolean;
  /** The locale of numbers among the choices. */
  locale?: string;
  /** `true`, or the values that cannot be chosen. */
  disabled?: boolean | Iterable<any>;
  [option: string]: any;
}

interface ValueOf<Data, Value> {
  /** The value that a choice stands for. */
  valueof(item: Item<Data>, index: number, data: Data): Value;
}

/**
 * A button. Its value counts the clicks, unless `reduce` says otherwise.
 * @example
 * const clicks = view(Inputs.button("Draw again"));
 */
export function button(
  content?: string | Node | [content: string | Node, reduce: (value: any) => any][],
  options?: Options & {value?: any; reduce?: (value: any) => any; required?: boolean}
): Input<any>;

/**
 * Check boxes. The value is the array of what is ticked.
 * @example
 * const regions = view(Inputs.checkbox(["North", "South"], {label: "Regions", value: ["North"]}));
 */
export function checkbox<Data, Value = Choice<Data>>(
  data: Data,
  options?: ChoiceOptions<Data> & Partial<ValueOf<Data, Value>>
): Input<Value[]>;

/**
 * Radio buttons. The value is the one that is chosen, or null.
 * @example
 * const measure = view(Inputs.radio(["Revenue", "Units"], {label: "Show", value: "Revenue"}));
 */
export function radio<Data, Value = Choice<Data>>(
  data: Data,
  options?: ChoiceOptions<Data> & Partial<ValueOf<Data, Value>>
): Input<Value>;

/**
 * A drop-down menu. With `multiple`, it is a list whose value is an array.
 * @example
 * const region = view(Inputs.select(sales.map((d) => d.Region), {label: "Region", unique: true, sort: true}));
 */
export function select<Data, Value = Choice<Data>, Multiple extends boolean | number = false>(
  data: Data,
  options?: ChoiceOptions<Data> & Partial<ValueOf<Data, Value>> & {multiple?: Multiple; size?: number}
): Input<Multiple extends false ? Value : Value[]>;

/**
 * One check box. Its value is a boolean, or one of two `values`.
 * @example
 * const stacked = view(Inputs.toggle({label: "Stack", value: true}));
 */
export function toggle<Value = boolean>(options?: Options & {value?: any; values?: Value[]}): Input<Value>;

/**
 * A slider with a number field, from 0 to 1 unless `extent` says otherwise.
 * @example
 * const year = view(Inputs.range([2000, 2030], {label: "Year", step: 1}));
 */
export function range(extent?: Iterable<any>, options?: NumberOptions): Input<number>;

/**
 * A number field, with or without limits.
 * @example
 * const target = view(Inputs.number([0, Infinity], {label: "Target", value: 100}));
 */
export function number(extent?: Iterable<any> | NumberOptions, options?: NumberOptions): Input<number>;

/**
 * A field for one line of text.
 * @example
 * const customer = view(Inputs.text({label: "Customer", placeholder: "Any"}));
 */
export function text(options?: TextOptions): Input<string>;
/** A field for an email address. */
export function email(options?: TextOptions): Input<string>;
/** A field for a telephone number. */
export function tel(options?: TextOptions): Input<string>;
/** A field for a URL. */
export function url(options?: TextOptions): Input<string>;
/** A field that hides what is typed. */
export function password(options?: TextOptions): Input<string>;
/** A field for several lines of text. */
export function textarea(options?: TextOptions & {rows?: number; cols?: number; monospace?: boolean}): Input<string>;
/** A colour well. Its value is `#rrggbb`. */
export function color(options?: TextOptions): Input<string>;

/**
 * A calendar. Its value is midnight UTC of the chosen day, or null.
 * @example
 * const from = view(Inputs.date({label: "From", value: "2024-01-01"}));
 */
export function date(options?: DateOptions): Input<Date>;
/** A calendar with a time of day, in local time. */
export function datetime(options?: DateOptions): Input<Date>;

/**
 * Lets the reader choose a file, which has the methods of an attachment. With `multiple`, the value is an array.
 * @example
 * const upload = view(Inputs.file({label: "Workbook", accept: ".xlsx", required: true}));
 */
export function file<Multiple extends boolean = false>(
  options?: FieldOptions<never> & {accept?: string; multiple?: Multiple}
): Input<Multiple extends true ? Attachment[] : Attachment>;

interface SearchOptions extends Options {
  /** The search at the start. */
  query?: string;
  /** Shown while the field is empty. */
  placeholder?: string;
  /** The fields to search. By default, all. */
  columns?: readonly string[];
  /** The text for a number of results. */
  format?: (count: number) => string;
  /** Makes the test of a row from a search. */
  filter?: (query: string) => (row: any, index: number) => unknown;
  /** Whether an empty search gives every row, as it does by default, or none. */
  required?: boolean;
}

/**
 * A search field. Its value is the rows that match.
 * @example
 * const found = view(Inputs.search(sales));
 */
export function search<Data>(data: Data, options?: SearchOptions): Input<Item<Data>[]>;

interface TableOptions {
  /** The fields to show, in order. By default, all. */
  columns?: readonly string[];
  /** The rows that are selected at the start. */
  value?: any;
  /** How many rows are in view. */
  rows?: number;
  /** The field to sort by at the start. */
  sort?: string;
  /** Whether that sort is descending. */
  reverse?: boolean;
  /** By field, a function that gives a cell's content. */
  format?: Record<string, (value: any, index: number, data: any) => any>;
  /** By field, its heading. */
  header?: Record<string, string | Node>;
  /** By field, `"left"`, `"right"` or `"center"`. */
  align?: Record<string, string>;
  /** The table's width, or by field, each column's. */
  width?: number | string | Record<string, number | string>;
  maxWidth?: number | string;
  height?: number | string;
  maxHeight?: number | string;
  /** `"fixed"` or `"auto"`, as in CSS. */
  layout?: string;
  /** The locale of numbers. */
  locale?: string;
  /** Whether rows can be selected. */
  select?: boolean;
  /** Whether several rows can be selected. */
  multiple?: boolean;
  /** Whether no selection means every row, as it does by default. */
  required?: boolean;
  [option: string]: any;
}

/**
 * A table that scrolls and sorts. Its value is the selected rows, or with `multiple: false`, the selected row.
 * @example
 * Inputs.table(sales, {columns: ["Month", "Region", "Revenue"], sort: "Revenue", reverse: true})
 */
export function table<Data, Multiple extends boolean = true>(
  data: Data,
  options?: TableOptions & {multiple?: Multiple}
): Input<Multiple extends false ? Item<Awaited<Data>> : Item<Awaited<Data>>[]>;

/**
 * Several inputs as one. Its value is an object or an array of theirs.
 * @example
 * const size = view(Inputs.form({width: Inputs.range([1, 9]), height: Inputs.range([1, 9])}));
 */
export function form<Parts>(
  inputs: Parts,
  options?: {template?: (inputs: Parts) => Node}
): Input<{[Key in keyof Parts]: import("observablehq:stdlib").InputValue<Parts[Key]>}>;

/** An input with nothing to see, for `bind` to keep a value in. */
export function input<Value = any>(value?: Value): Input<Value>;
/** Keeps `target` and `source` at the same value, and returns `target`. */
export function bind<Target>(target: Target, source: any, invalidation?: Promise<unknown>): Target;
/** Resolves when an element has left the page. */
export function disposal(element: Element): Promise<void>;
/** The test of a row that `search` uses by default. */
export function searchFilter(query: string): (row: any) => boolean;
/** A date in ISO form, as short as it can be. */
export function formatDate(date: Date): string;
/** A function that writes any value as a table would. */
export function formatLocaleAuto(locale?: string): (value: any) => string;
/** A function that writes a number as a table would. */
export function formatLocaleNumber(locale?: string): (value: number) => string;
/** A number without the noise in its last digits. */
export function formatTrim(value: number): string;
/** @deprecated Use `formatLocaleAuto`. */
export function formatAuto(value: any): string;
/** @deprecated Use `formatLocaleNumber`. */
export function formatNumber(value: number): string;
