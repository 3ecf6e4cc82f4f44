import {type Entry, isYear, type Line, type Shape} from "./line";

/** What a table's rows usually hold, learnt from a sample of them. It tells a row of data from a header. */
export class Pattern {
  /** The columns that hold something other than words. */
  readonly typed = new Map<number, Shape>();
  private years = new Set<number>();

  constructor(sample: Line[]) {
    const columns = new Map<number, Entry[]>();
    for (const entry of sample.flatMap(({entries}) => entries)) {
      if (entry.shape === "missing") continue;
      if (!columns.has(entry.column)) columns.set(entry.column, []);
      columns.get(entry.column)!.push(entry);
    }
    for (const [column, entries] of columns) {
      const isMostly = (test: (entry: Entry) => boolean) => entries.filter(test).length >= entries.length / 2;
      const shape = (["number", "date", "truth"] as const).find((shape) => isMostly((entry) => entry.shape === shape));
      if (shape) this.typed.set(column, shape);
      if (entries.filter(isYear).length > entries.length * 0.6) this.years.add(column);
    }
  }

  /** Whether the line has names where the table has values. Years and dates name columns too. */
  isHeader({entries}: Line): boolean {
    const over = entries.filter(({column, shape}) => this.typed.has(column) && shape !== "missing");
    const names = over.filter((entry) => this.isName(entry));
    if (names.length === 0 || names.length < over.length * 0.75) return false;
    // A few amounts can lie between 1900 and 2100. Years across a header run in order.
    const years = names.filter(isYear).map(({number}) => number);
    return years.every((year, index) => index === 0 || Math.abs(year - years[index - 1]) <= 10);
  }

  /** Whether the line has values where the table has them. */
  isData(line: Line): boolean {
    const fits = line.entries.filter(({column, shape}) => this.typed.get(column) === shape).length;
    const clashes = line.entries.filter(
      ({column, shape}) => shape !== "missing" && shape !== (this.typed.get(column) ?? "word")
    );
    return fits > 0 && fits >= clashes.length && !this.isHeader(line);
  }

  private isName(entry: Entry): boolean {
    if (entry.shape === "date") return this.typed.get(entry.column) !== "date";
    return entry.shape === "word" || (isYear(entry) && !this.years.has(entry.column));
  }
}
