import type {GridCell, Place, SheetLayout, Tile} from "../../src/protocol/picker";
import {type Area, cellName, columnName} from "../../src/xlsx/range";
import {type Axis, ROW_HEIGHT} from "./axis";
import {cellColors} from "./colors";
import {element} from "./element";
import {contains} from "./selection";
import {cellOf, type Tiles} from "./tiles";

/** All that one drawing of the grid depends on. */
export interface Frame {
  sheet: SheetLayout;
  rows: Axis;
  columns: Axis;
  tiles: Tiles;
  /** The cells in view. */
  view: Area;
  selected?: Area;
  /** The width of the row numbers. */
  gutter: number;
}

interface Drawn {
  node: HTMLElement;
}

interface DrawnCell extends Drawn {
  tile?: Tile;
  /** Whether it draws its merged area, as the first of the area's cells in view. */
  leads?: boolean;
}

interface DrawnRow extends Drawn {
  head: HTMLElement;
  cells: Map<number, DrawnCell>;
}

const HIDDEN = "hidden in Excel, but read like any other";
let gridCount = 0;

/** The rows and cells in view. An element lives as long as its cell stays in view. */
export class Cells {
  readonly node = element("div", "rb-rows", {role: "rowgroup"});
  private id = `rb-grid-${gridCount++}`;
  private corner = element("div", "rb-head rb-corner", {
    role: "columnheader",
    "aria-colindex": 1,
    title: "Whole sheet"
  });
  private letters = element("div", "rb-row rb-letters", {role: "row", "aria-rowindex": 1}, this.corner);
  private heads = new Map<number, Drawn>();
  private rows = new Map<number, DrawnRow>();

  constructor() {
    this.corner.append(element("span", "rb-unseen", {}, "Row"));
    this.node.append(this.letters);
  }

  /** The id of a cell's element, if it is in view. */
  idOf({row, column}: Place): string | undefined {
    return this.rows.get(row)?.cells.get(column)?.node.id;
  }

  clear(): void {
    for (const drawn of [this.heads, this.rows]) {
      for (const {node} of drawn.values()) node.remove();
      drawn.clear();
    }
  }

  draw(frame: Frame): void {
    const {rows, columns, view, selected, gutter} = frame;
    const place = (row: HTMLElement, head: HTMLElement, top: number) => {
      row.style.transform = `translate(${gutter - columns.position}px, ${top}px)`;
      head.style.left = `${columns.position - gutter}px`;
      head.style.width = `${gutter}px`;
    };
    place(this.letters, this.corner, 0);
    keepInView(this.heads, this.corner, view.left, view.right, (column) => this.createHead(frame, column));
    for (const [column, {node}] of this.heads) {
      node.classList.toggle("rb-in-range", !!selected && selected.left <= column && column <= selected.right);
    }
    keepInView(this.rows, this.letters, view.top, view.bottom, createRow);
    for (const [row, {node, head, cells}] of this.rows) {
      place(node, head, ROW_HEIGHT + rows.start(row) - rows.position);
      head.classList.toggle("rb-in-range", !!selected && selected.top <= row && row <= selected.bottom);
      const hidden = frame.tiles.at(row, view.left)?.hiddenRows.includes(row);
      if (hidden !== undefined && hidden !== node.classList.contains("rb-hidden-row")) {
        node.classList.toggle("rb-hidden-row", hidden);
        markHidden(head, hidden);
      }
      keepInView(cells, head, view.left, view.right, (column) => this.createCell(frame, row, column));
      for (const [column, cell] of cells) updateCell(frame, cell, row, column);
    }
  }

  private createHead({sheet, columns}: Frame, column: number): Drawn {
    const letter = columnName(column);
    const attributes = {role: "columnheader", "aria-colindex": column + 2, "data-column": letter};
    const node = element("div", "rb-head", attributes, letter);
    placeInRow(node, columns, column);
    markHidden(node, isHidden(sheet, column));
    return {node};
  }

  private createCell({sheet, columns}: Frame, row: number, column: number): DrawnCell {
    const ref = cellName(row, column);
    const attributes = {role: "gridcell", id: `${this.id}-${ref}`, "aria-colindex": column + 2, "data-ref": ref};
    const node = element("div", isHidden(sheet, column) ? "rb-cell rb-hidden" : "rb-cell", attributes);
    placeInRow(node, columns, column);
    return {node};
  }
}

function createRow(row: number): DrawnRow {
  const attributes = {role: "rowheader", "aria-colindex": 1, "data-row": row + 1};
  const head = element("div", "rb-head rb-number", attributes, String(row + 1));
  return {node: element("div", "rb-row", {role: "row", "aria-rowindex": row + 2}, head), head, cells: new Map()};
}

function updateCell(frame: Frame, drawn: DrawnCell, row: number, column: number): void {
  const {node} = drawn;
  const {view, selected, tiles} = frame;
  const chosen = String(!!selected && contains(selected, {row, column}));
  if (node.ariaSelected !== chosen) node.ariaSelected = chosen;
  // While a changed workbook is read again, the old text stays, so that nothing flashes.
  const tile = tiles.at(row, column);
  if (!tile) return;
  const cell = cellOf(tile, row, column);
  const merge = cell?.merge;
  const leads = merge && row === Math.max(merge.top, view.top) && column === Math.max(merge.left, view.left);
  if (tile === drawn.tile && leads === drawn.leads && !leads) return;
  Object.assign(drawn, {tile, leads});
  node.classList.toggle("rb-merged", !!merge);
  if (!cell) node.replaceChildren();
  else if (merge && !leads) node.replaceChildren(element("span", "rb-unseen", {}, cell.text));
  else node.replaceChildren(createFace(frame, tile, cell, row, column));
}

function createFace({rows, columns, view}: Frame, tile: Tile, cell: GridCell, row: number, column: number): Node {
  const style = tile.styles[cell.style];
  const {fill, ink} = cellColors(style);
  const text = element("span", "rb-text", {}, cell.text);
  const face = element("div", "rb-face", {}, text);
  if (fill) face.style.backgroundColor = fill;
  if (ink) face.style.color = ink;
  if (style.bold) face.classList.add("rb-bold");
  if (style.italic) face.classList.add("rb-italic");
  if (cell.align) face.classList.add(`rb-${cell.align}`);
  if (cell.merge) {
    // Only the part in view is drawn, which keeps the text of a long area in sight.
    face.style.width = `${columns.size(column, Math.min(cell.merge.right, view.right))}px`;
    face.style.height = `${rows.size(row, Math.min(cell.merge.bottom, view.bottom))}px`;
  } else if (cell.spill) {
    text.classList.add("rb-spill");
    text.style.maxWidth = `${columns.size(column, column + cell.spill) - 1}px`;
  }
  return face;
}

/** Makes `drawn` hold the indexes from `first` to `last`, with their elements in order after `head`. */
function keepInView<T extends Drawn>(
  drawn: Map<number, T>,
  head: Element,
  first: number,
  last: number,
  create: (index: number) => T
): void {
  for (const [index, {node}] of drawn) {
    if (index >= first && index <= last) continue;
    node.remove();
    drawn.delete(index);
  }
  for (let index = first; index <= last; index++) {
    if (drawn.has(index)) continue;
    drawn.set(index, create(index));
    (drawn.get(index - 1)?.node ?? head).after(drawn.get(index)!.node);
  }
}

function placeInRow(node: HTMLElement, columns: Axis, column: number): void {
  node.style.left = `${columns.start(column)}px`;
  node.style.width = `${columns.size(column)}px`;
}

function isHidden({columns}: SheetLayout, column: number): boolean {
  return columns.find(({first, last}) => first <= column && column <= last)?.hidden ?? false;
}

function markHidden(head: HTMLElement, hidden: boolean): void {
  head.classList.toggle("rb-hidden", hidden);
  head.ariaLabel = hidden ? `${head.textContent}, hidden` : null;
  head.title = hidden ? `${head.textContent} is ${HIDDEN}` : "";
}
