import {isBold, isYear, type Line} from "./line";
import type {Pattern} from "./pattern";

export interface Header {
  /** The table's first line: its header, or its first data. */
  line: Line;
  named: boolean;
  /** A row of group names above it. */
  groupRow?: number;
  /** A row of units, or the second row of the header, below it. */
  unitsRow?: number;
}

/** Where a table starts among the first `lines` of a block, below any titles and notes. */
export function findHeader(lines: Line[], pattern: Pattern): Header {
  const width = Math.max(...lines.map(({entries}) => entries.length));
  const index = pattern.typed.size > 0 ? aboveValues(lines, pattern, width) : amongWords(lines, width);
  const [above, line, below] = [lines[index - 1], lines[index], lines[index + 1]];
  const styled = isBold(line) && below !== undefined && !isBold(below);
  const named = pattern.typed.size === 0 || styled || !pattern.isData(line) || isSeries(line, below);
  const isGroups = above?.row === line.row - 1 && isGroupRow(above, line);
  const isUnits = below?.row === line.row + 1 && index + 2 < lines.length && isSecondHeader(below, pattern);
  return {line, named, ...(named && isGroups && {groupRow: above.row}), ...(named && isUnits && {unitsRow: below.row})};
}

function aboveValues(lines: Line[], pattern: Pattern, width: number): number {
  // Export details such as "Year | 2024" can pass for data, but they are narrower than the header below them.
  const isDetail = (line: Line, index: number) =>
    line.entries.length <= 2 &&
    lines.slice(index + 1, index + 12).some((later) => later.entries.length > 2 && pattern.isHeader(later));
  const data = lines.findIndex((line, index) => pattern.isData(line) && !isDetail(line, index));
  const candidates = lines.slice(0, data < 0 ? 1 : data);
  let best = -1;
  candidates.forEach((line, index) => {
    if (!pattern.isHeader(line) || (line.entries.length === 1 && width > 2)) return;
    const size = line.entries.length;
    const before = lines[best]?.entries.length ?? 0;
    const replaces =
      size > before || width === 1 || (size === before && outranks(line, lines[best], lines[index - 1], pattern));
    const isLowerHalf =
      best === index - 1 && best >= 0 && size > 1 && (hasGroups(lines[best]) || fillsGaps(lines[best], line));
    if (replaces || (isLowerHalf && !looksLikeUnits(line))) best = index;
  });
  // With no name over any value, a full line of words above the data is still its header.
  if (best < 0) best = candidates.findLastIndex(({entries}) => entries.length >= Math.max(2, width / 2));
  return best < 0 ? Math.max(0, data) : best;
}

/** Of two lines of names, the lower is the header, unless it could be units or a first row of data with a word in it. */
function outranks(lower: Line, upper: Line, previous: Line, pattern: Pattern): boolean {
  const names = new Set(
    lower.entries.filter(({column}) => pattern.typed.has(column)).map(({text, number}) => text || number)
  );
  const isSetApart =
    lower.row > previous.row + 1 ||
    previous.entries.length < lower.entries.length ||
    (isBold(lower) && !isBold(upper)) ||
    upper.entries[0].text.endsWith(":");
  return !looksLikeUnits(lower) && (isSetApart || names.size > 1);
}

function amongWords(lines: Line[], width: number): number {
  const isFull = ({entries}: Line) => entries.length >= Math.min(width, Math.max(width > 3 ? 3 : width, width / 2));
  const bold = lines.findIndex(
    (line, index) =>
      index < 6 && line.entries.length > 1 && isBold(line) && lines[index + 1] && !isBold(lines[index + 1])
  );
  if (bold >= 0 && lines.slice(0, bold).every((line) => isBold(line) || !isFull(line))) return bold;
  const first = Math.max(0, lines.findIndex(isFull));
  return hasGroups(lines[first]) && lines[first + 1]?.entries.length > lines[first].entries.length ? first + 1 : first;
}

/** Columns named 1, 2, 3, or by years over values that are much like years. */
function isSeries({entries}: Line, below?: Line): boolean {
  const counts = (line: Line["entries"]) => {
    const numbers = line.filter(({shape}) => shape === "number");
    const enough = numbers.length >= (numbers.every(isYear) ? 2 : 4);
    return enough && numbers.every(({number}, index) => number === numbers[0].number + index);
  };
  return below !== undefined && counts(entries) && !counts(below.entries);
}

function hasGroups({entries}: Line): boolean {
  return entries.some(({span, text}, index) => span > 1 || (text !== "" && text === entries[index - 1]?.text));
}

function fillsGaps(upper: Line, lower: Line): boolean {
  const filled = new Set(upper.entries.map(({column}) => column));
  return lower.entries.some(({column}) => !filled.has(column));
}

function isGroupRow(above: Line, header: Line): boolean {
  const [first] = above.entries;
  const isDetail = above.entries.length === 2 && !hasGroups(above) && above.entries[1].column === first.column + 1;
  return first.column > header.entries[0].column || (above.entries.length > 1 && !isDetail);
}

function isSecondHeader(line: Line, pattern: Pattern): boolean {
  const over = line.entries.filter(({column}) => pattern.typed.has(column));
  // "pending | pending" is a row of data.
  if (over.every(({text}) => text === over[0].text) && !looksLikeUnits(line)) return false;
  return (
    pattern.isHeader(line) && over.every(({shape}) => shape !== "number") && (over.length > 1 || looksLikeUnits(line))
  );
}

function looksLikeUnits({entries}: Line): boolean {
  const unit =
    /^([([].*[)\]]|in .*|.*[%°/\p{Sc}].*|[kmcµnd]?[gmlsw]|k?wh?|[th]|ha|pcs|usd|eur|gbp|chf|units?|count|days|years|'?000s?|[dmy-]{6,})$/iu;
  return entries.filter(({text}) => unit.test(text)).length >= entries.length / 2;
}
