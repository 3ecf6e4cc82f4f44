// The files that the server's tests share.
import {drawWorkbook} from "../../support/drawn-workbook.js";
import {fence} from "../../support/folder.js";

export const hostile = '[x](command:go) <b>`${1}`</b> "a\\b" */';

export const files = {
  "shop.xlsx": await drawWorkbook(
    {
      Sales: "!Day|Region|Unit price\n2024-03-04|North|1.5\n2024-03-05|South|20\n2024-03-06|North|7",
      Report: "Yearly report\n\n|Item|Count\n|pen|1\n|ink|2\n|pad|3",
      "Bob's `odd`": `!${hostile}|n\n${hostile}|1\nb|2`,
      Text: "!Item|Amount\npen|'1,200.5\nink|'3,400.5\npad|'5,600.5"
    },
    (workbook) => {
      workbook.getWorksheet("Bob's `odd`").getCell("B1").value = "a|b\nc";
      const columns = [{name: "Order"}, {name: "Paid"}];
      workbook.addWorksheet("More").addTable({
        name: "Orders",
        ref: "B2",
        columns,
        rows: [
          [1, true],
          [2, false]
        ]
      });
    }
  ),
  "data/towns.csv": "town,people,founded\nAyr,46000,1205-01-01\nEly,20000,0673-01-01\n",
  "lib/money.ts": "/** Adds tax. */\nexport function gross(net: number): number {\n  return net * 1.2;\n}\n"
};

/** Two cells that declare `workbook` and `sales`. */
export const head =
  fence('const workbook = FileAttachment("shop.xlsx").xlsx();') +
  fence('const sales = workbook.sheet("Sales", {range: "A1:C", headers: true});');
