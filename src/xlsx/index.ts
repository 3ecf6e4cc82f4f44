// The package export `rangebook/xlsx`.
export type {RawCell} from "./raw";
export type {Row, Rows} from "./rows";
export type {SheetOptions} from "./selection";
export type {Value} from "./sheet";
export {type Limits, WorkbookError} from "./source";
export {type LoadOptions, type TableOptions, Workbook} from "./workbook";
