import {SheetBuilder, SnapshotBuilder} from "../builder";
import {defaultPalette} from "../color";
import type {Snapshot} from "../snapshot";
import {damaged, isFault, type SourceOptions} from "../source";
import {Package} from "./package";
import {SharedStrings} from "./shared-strings";
import {readStyles, readTheme} from "./styles";
import {readTable} from "./table";
import {readContents, type SheetPart} from "./contents";
import {type SheetContext, Worksheet} from "./worksheet";

/** The default sheet source. It streams the parts that hold cells, styles and tables, and opens no others. */
export async function readStreaming(bytes: Uint8Array, options: SourceOptions): Promise<Snapshot> {
  const parts = new Package(bytes, options);
  const {sheets, names, date1904, sharedStrings, styles, theme, guessed} = await readContents(parts);
  const book = new SnapshotBuilder(options.limits);
  book.snapshot.date1904 = date1904;
  if (guessed)
    book.snapshot.losses = ["The workbook's index is damaged, so sheets are matched to their names by order."];
  parts.expect([sharedStrings ?? "", styles ?? "", ...sheets.map(({part}) => part)]);

  if (sharedStrings) await parts.scan(sharedStrings, new SharedStrings(book));
  const context: SheetContext = {book, formats: [], sharedStringCount: book.snapshot.strings.length};
  const colors = (theme && (await unlessDamaged(readTheme(parts, theme), book))) || defaultPalette.theme;
  if (styles) {
    const loss = "The workbook's styles are damaged, so its dates read as plain numbers.";
    context.formats = (await unlessDamaged(readStyles(parts, styles, colors, book), book, loss)) ?? [];
  }
  for (const sheet of sheets) await readSheet(parts, sheet, context);
  for (const {name, reference} of names) book.addName(name, reference);
  return book.snapshot;
}

async function readSheet(parts: Package, {name, hidden, part}: SheetPart, context: SheetContext): Promise<void> {
  const {book} = context;
  const sheet = new SheetBuilder(book, name, hidden);
  const worksheet = new Worksheet(sheet, context);
  await parts.scan(part, worksheet);
  if (!worksheet.isWorksheet) throw damaged(`${part} is not a worksheet`);
  if (worksheet.links.length > 0 || worksheet.hasTables) {
    const loss = `The links and tables of sheet "${name}" are damaged, and are left out.`;
    const related = (await unlessDamaged(parts.relationships(part), book, loss)) ?? [];
    const urls = new Map(related.filter(({type}) => type === "hyperlink").map(({id, target}) => [id, target]));
    for (const {area, id, location} of worksheet.links) {
      const url = urls.get(id);
      // Excel keeps what follows a URL's "#" apart.
      if (url) sheet.links.push({area, url: location && !url.includes("#") ? `${url}#${location}` : url});
    }
    for (const {part} of related.filter(({type}) => type === "table")) {
      const loss = `A table declared on sheet "${name}" is damaged. Its cells can still be read by range.`;
      const table = await unlessDamaged(readTable(parts, part, name), book, loss);
      if (table) book.snapshot.tables.push(table);
    }
  }
  sheet.finish();
}

/** A broken part that holds no cells does not stop the read. If it could change a value, `loss` says how. */
async function unlessDamaged<T>(reading: Promise<T>, book: SnapshotBuilder, loss?: string): Promise<T | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (!isFault(error)) throw error;
    if (loss) (book.snapshot.losses ??= []).push(loss);
    return undefined;
  }
}
