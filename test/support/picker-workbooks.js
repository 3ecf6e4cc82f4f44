import ExcelJS from "exceljs";

export const hostile = [
  '<img src=x onerror="window.hacked=1">',
  "[run](command:workbench.action.quit)",
  "${window.hacked=1} `tick` \"double\" 'single'",
  "```</script>"
];
export const hostileSheet = '<b>It\'s `${x}` "q"';

const fill = (argb) => ({type: "pattern", pattern: "solid", fgColor: {argb}});

/** Writes a workbook after `build` has filled it. */
export async function writeWorkbook(file, build) {
  const book = new ExcelJS.Workbook();
  build(book);
  await book.xlsx.writeFile(file);
  return file;
}

/** Sales has a title, a note, a table in B4:G124 and a totals row. Costs has a declared table in A1:C4. */
export function report(book) {
  const sales = book.addWorksheet("Sales");
  [3, 12, 12, 14, 8, 12, 10].forEach((width, index) => (sales.getColumn(index + 1).width = width));
  sales.mergeCells("B1:G1");
  sales.getCell("B1").value = "Sales by region";
  sales.getCell("B1").style = {font: {bold: true, color: {argb: "FF1F3864"}}, alignment: {horizontal: "center"}};
  sales.getCell("B2").value = "Provisional figures, in dollars before tax";
  sales.getCell("B2").font = {italic: true, color: {argb: "FF808080"}};
  ["Date", "Region", "Product", "Units", "Revenue", "Margin"].forEach((title, index) => {
    const style = {font: {bold: true, color: {argb: "FFFFFFFF"}}, fill: fill("FF1F3864")};
    Object.assign(sales.getCell(4, index + 2), {value: title, style});
  });
  for (let index = 0; index < 120; index++) {
    const units = 10 + ((index * 37) % 90);
    const values = [
      new Date(Date.UTC(2024, 0, 1 + index)),
      ["North", "South", "East", "West"][index % 4],
      ["Kettle", "Toaster", "Blender"][index % 3],
      units,
      units * 124.5,
      index % 10 === 9 ? null : (index % 7) / 20
    ];
    const formats = ["d mmm yyyy", "General", "General", "0", "$#,##0.00", "0.0%"];
    values.forEach((value, column) => {
      const style = {numFmt: formats[column], ...(index % 2 && {fill: fill("FFDDEBF7")})};
      Object.assign(sales.getCell(index + 5, column + 2), {value, style});
    });
  }
  const sum = (column) => sales.getColumn(column).values.reduce((a, b) => (typeof b === "number" ? a + b : a), 0);
  const total = (column) => ({formula: `SUM(${column}5:${column}124)`, result: sum(column)});
  sales.getRow(125).values = [null, "Total", null, null, total("E"), total("F")];
  sales.getRow(9).hidden = true;
  sales.getColumn("D").hidden = true;

  book.addWorksheet("Costs").addTable({
    name: "Budget",
    ref: "A1",
    columns: [{name: "Item"}, {name: "Planned"}, {name: "Spent"}],
    rows: [
      ["Rent", 1200, 1200],
      ["Power", 300, 345],
      ["Travel", 500, 120]
    ]
  });
  book.addWorksheet("Rates", {state: "hidden"}).addRows([
    ["Code", "Rate"],
    ["007", "1,234.5"],
    ["012", "2,000.25"],
    ["345", "17.75"]
  ]);
  book.addWorksheet(hostileSheet).addRows([hostile, hostile.toReversed(), ["=1+1", "@SUM(A1)", "+1", "-x"]]);
}
