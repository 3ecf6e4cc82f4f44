import type {Choice, OfferedTable, Summary} from "../protocol/picker";
import {eachCell} from "../xlsx/cells";
import {formatRange} from "../xlsx/range";
import {select} from "../xlsx/selection";
import {isoDate} from "../xlsx/serial";
import type {Value} from "../xlsx/sheet";
import type {Workbook} from "../xlsx/workbook";
import {shorten} from "./picker-cells";

const MOST_FIELDS = 100;
const FIRST_ROWS = 5;

export function offerTables(workbook: Workbook, name: string): OfferedTable[] {
  const sheet = workbook.grid(name);
  return workbook.snapshot.tables
    .filter((table) => table.sheet === name)
    .map(({name, area, headers}) => {
      let below = false;
      eachCell(sheet.cells, {...area, top: area.bottom + 1, bottom: sheet.rowCount}, () => (below = true));
      return {name, area, headers, range: formatRange(below ? area : {...area, bottom: undefined})};
    });
}

export function summarize(workbook: Workbook, choice: Choice): Summary {
  const sheet = workbook.grid(choice.sheet);
  const {body, rowCount, fields} = select(sheet, choice);
  const shown = fields.slice(0, MOST_FIELDS);
  const kinds = shown.map(() => new Set<number>());
  const counts = shown.map(() => 0);
  eachCell(sheet.cells, {...body, right: body.left + shown.length - 1}, (index, _, column) => {
    kinds[column - body.left].add(sheet.cells.kinds[index]);
    counts[column - body.left]++;
  });
  const names = ["empty", "number", "text", "boolean", "date", "number", "text"];
  return {
    rowCount,
    fieldCount: fields.length,
    fields: shown.map((name, i) => ({
      name: shorten(name, 100),
      type: kinds[i].size > 1 ? "mixed" : names[[...kinds[i]][0] ?? 0],
      empty: rowCount && 1 - counts[i] / rowCount
    })),
    rows: Array.from({length: Math.min(rowCount, FIRST_ROWS)}, (_, row) =>
      shown.map((_, column) => spell(sheet.value(body.top + row, body.left + column)))
    ),
    notices: []
  };
}

function spell(value: Value | undefined): string {
  return value instanceof Date ? isoDate(+value) : shorten(String(value ?? ""), 100);
}
