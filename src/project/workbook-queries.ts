import {encodeSnapshot} from "../xlsx/encoding";
import type {DeclaredTable} from "../xlsx/snapshot";
import type {Workbook} from "../xlsx/workbook";
import {pickerQueries} from "./picker-queries";

export interface Outline {
  /** `rowCount` and `columnCount` reach to the last cell that holds a value. */
  sheets: {name: string; hidden: boolean; rowCount: number; columnCount: number}[];
  tables: DeclaredTable[];
}

/**
 * What `Workbooks.query` can ask of a parsed workbook. Each runs in the worker, takes one argument after the workbook,
 * and returns data that `structuredClone` can copy. A returned `Uint8Array` is moved, not copied, so it must be new.
 */
export const workbookQueries = {
  ...pickerQueries,

  /** The bytes for `Workbook.decode`. */
  snapshot(workbook: Workbook): Uint8Array {
    return encodeSnapshot(workbook.snapshot);
  },

  outline({snapshot: {sheets, tables}}: Workbook): Outline {
    return {
      sheets: sheets.map(({name, hidden, rowCount, columnCount}) => ({name, hidden, rowCount, columnCount})),
      tables
    };
  }
};

export type QueryName = keyof typeof workbookQueries;
export type QueryArguments<Name extends QueryName> = Parameters<(typeof workbookQueries)[Name]>[1];
export type QueryResult<Name extends QueryName> = Awaited<ReturnType<(typeof workbookQueries)[Name]>>;
