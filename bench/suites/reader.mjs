// The workbook reader beside its peers, on a million cells of three kinds.
import {statSync} from "node:fs";
import {measure} from "../reader/measure.mjs";
import {benchWorkbook} from "../reader/workbooks.mjs";
import {printTable} from "../report.mjs";

for (const [kind, rows] of Object.entries({mixed: 100_000, text: 100_000, wide: 2000})) {
  const path = await benchWorkbook(kind, rows);
  const results = measure(["Rangebook", "ExcelJS", "read-excel-file"].map((reader) => [reader, path]));
  const [ours] = results;
  const other = results.find(({result}) => result !== ours.result);
  if (other) throw new Error(`${other.reader} read ${other.result}, and Rangebook ${ours.result}.`);
  console.log(`${kind}: ${rows} rows, ${(statSync(path).size / 1e6).toFixed(1)} MB\n`);
  printTable(
    results.map(({reader, seconds, megabytes}) => ({
      Reader: reader,
      Time: `${seconds.toFixed(2)} s`,
      "Peak memory": `${Math.round(megabytes)} MB`,
      "Rangebook is faster by": reader === ours.reader ? "" : `${(seconds / ours.seconds).toFixed(1)}×`,
      "Rangebook's share of memory": reader === ours.reader ? "" : `${Math.round((100 * ours.megabytes) / megabytes)}%`
    }))
  );
}
