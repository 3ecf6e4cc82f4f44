import type {DocumentLink} from "vscode-languageserver";
import {URI} from "vscode-uri";
import type {Notebook} from "../notebook";
import {rangeOf} from "../positions";

/** Each path leads to its file, or to the loader or archive that it comes from. */
export function links({paths, page, data}: Notebook): DocumentLink[] {
  return paths.flatMap((mention) => {
    const source = data.find(mention)?.source;
    const quote = Number("\"'`".includes(page.text[mention.start]));
    const range = rangeOf(page.lines, {start: mention.start + quote, end: mention.end - quote});
    return source ? {range, target: URI.file(source).toString()} : [];
  });
}
