import {findNotices} from "../../src/tables/notices";
import type {SheetOptions} from "../../src/xlsx/selection";
import {Workbook} from "../../src/xlsx/workbook";
import {current, type PageHost} from "../runtime/host";

export {Workbook};

/** Has each `sheet` call tell the host its notices. */
export function withNotices(workbook: Workbook): Workbook {
  const value = (name: string | number, options?: SheetOptions): unknown =>
    readSheet(workbook, name, options, current.host.noticeSink?.());
  return Object.defineProperty(workbook, "sheet", {value, configurable: true, writable: true});
}

export function readSheet(
  workbook: Workbook,
  name: string | number,
  options: SheetOptions | undefined,
  report: ReturnType<NonNullable<PageHost["noticeSink"]>>
): unknown {
  const rows = Workbook.prototype.sheet.call(workbook, name, options);
  // After the chart is drawn: looking for notices takes another pass over the cells.
  if (report) requestAnimationFrame(() => setTimeout(() => report(findNotices(workbook, name, options ?? {}))));
  return rows;
}
