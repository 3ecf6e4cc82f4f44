import ExcelJS from "exceljs";

/**
 * An .xlsx from drawings of its sheets: a line a row, with `|` between cells. A row that starts with `!` is bold.
 * `<` merges with the cell to the left and `^` with the one above. `'12` is text, and `=A1+1→3` a formula and its result.
 */
export async function drawWorkbook(drawings, adjust = () => {}) {
  const workbook = new ExcelJS.Workbook();
  for (const [name, drawing] of Object.entries(typeof drawings === "string" ? {Data: drawings} : drawings)) {
    drawSheet(workbook.addWorksheet(name), drawing);
  }
  adjust(workbook);
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}

function drawSheet(sheet, drawing) {
  const lines = drawing
    .replace(/^\n/, "")
    .split("\n")
    .map((line) => line.trim());
  const grid = lines.map((line) =>
    line
      .replace(/^!/, "")
      .split("|")
      .map((text) => text.trim())
  );
  grid.forEach((texts, row) =>
    texts.forEach((text, column) => {
      if (["", "<", "^"].includes(text)) return;
      const cell = sheet.getCell(row + 1, column + 1);
      cell.value = valueOf(text);
      if (lines[row].startsWith("!")) cell.font = {bold: true};
      let [bottom, right] = [row, column];
      while (texts[right + 1] === "<") right++;
      while (grid[bottom + 1]?.[column] === "^") bottom++;
      if (bottom > row || right > column) sheet.mergeCells(row + 1, column + 1, bottom + 1, right + 1);
    })
  );
}

function valueOf(text) {
  if (text.startsWith("'")) return text.slice(1).replaceAll("␣", " ");
  if (text.startsWith("=")) {
    const [formula, result] = text.slice(1).split("→");
    return {formula, result: result && valueOf(result)};
  }
  if (/^#[A-Z/0]+[!?]?$/.test(text)) return {error: text};
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return new Date(text);
  if (text === "TRUE" || text === "FALSE") return text === "TRUE";
  return /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text;
}
