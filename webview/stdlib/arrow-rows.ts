import type {DataType, Table, Vector} from "apache-arrow";

type Arrow = typeof import("apache-arrow");
type Row = Record<string, unknown>;

/**
 * Rows as an Arrow table. Arrow's own conversion takes its fields from the first row, which loses a column whose first
 * cell is empty, as a sheet's often is.
 */
export function tableFromRows(arrow: Arrow, items: unknown[] & {columns?: string[]}): Table {
  const plain = items.some((item) => item != null && (typeof item !== "object" || item instanceof Date));
  const rows = (plain ? items.map((value) => ({value})) : items) as (Row | null)[];
  const names = new Set(items.columns?.filter((name) => name !== "#"));
  for (const row of rows) for (const name of Object.keys(row ?? {})) names.add(name);
  if (names.size === 0)
    throw new Error(
      "it has no rows to tell its columns by. Filter in the query instead, or list them as the array's columns"
    );
  const vectors = [...names].map((name) => [
    name,
    vectorOf(
      arrow,
      rows.map((row) => valueOf(row, name))
    )
  ]);
  return new arrow.Table(Object.fromEntries(vectors) as Record<string, Vector>);
}

function vectorOf(arrow: Arrow, values: unknown[]): Vector {
  const kinds = new Set(values.filter((value) => value !== null).map(kindOf));
  const [kind = "string"] = kinds;
  const mixed = kinds.size > 1;
  if (kind === "object" && !mixed) return arrow.vectorFromArray(values);
  const types: Record<string, () => DataType> = {
    number: () => new arrow.Float64(),
    bigint: () => new arrow.Int64(),
    boolean: () => new arrow.Bool(),
    date: () => new arrow.TimestampMillisecond()
  };
  if (mixed || !types[kind]) return arrow.vectorFromArray(values.map(textOf), new arrow.Utf8());
  return arrow.vectorFromArray(values, types[kind]());
}

/** An error cell or an `n/a` is NaN, which DuckDB would rank above every number, and so let through `x > 3`. */
function valueOf(row: Row | null, name: string): unknown {
  const value = row && Object.hasOwn(row, name) ? (row[name] ?? null) : null;
  return Number.isNaN(value instanceof Date ? +value : value) ? null : value;
}

function kindOf(value: unknown): string {
  return value instanceof Date ? "date" : typeof value;
}

function textOf(value: unknown): string | null {
  if (value instanceof Date) return value.toJSON();
  return value === null ? null : typeof value === "object" ? JSON.stringify(value) : String(value);
}
