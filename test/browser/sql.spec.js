// DuckDB comes from the registry that this machine's npm configuration names. The browser can reach no other host.
import {arrowFile, fruit, parquetFile, xlsxFile} from "../support/data-files.js";
import {fence} from "../support/folder.js";
import {expect, test} from "../support/served.js";

test.use({sharedCache: true});
test.describe.configure({timeout: 300_000});
const slow = {timeout: 240_000};
const plain = "const plain = (table) => Array.from(table, (row) => ({...row.toJSON()}));";

test("front-matter tables of every format are queried, and follow their files", async ({served, page}) => {
  const kinds = ["csv", "tsv", "json", "arrow", "parquet"];
  const source = (range) =>
    `---\nsql:\n${kinds.map((kind) => `  ${kind}_t: a.${kind}\n`).join("")}  "odd\\"; name": a.csv\n  gone: gone.csv\n  sheet: {file: a.xlsx, sheet: S, range: "${range}", headers: true}\n---\n` +
    fence('FROM sheet WHERE n > ${0} OR name = ${"\' OR 1 --"}', "sql") +
    fence("SELECT count(*) AS c, sum(n::INT) AS s FROM csv_t", "sql id=[{c, s}]") +
    fence("SELECT name FROM tsv_t ORDER BY n DESC LIMIT 1", "sql id=top display") +
    fence("FROM gone", "sql") +
    "\n${c} ${s} ${top.get(0).name}\n" +
    fence(
      `${plain}\nwindow.all = [${kinds.map((kind) => `await sql\`FROM ${kind}_t\``)}, await sql\`FROM "odd""; name"\`].map(plain);`
    );
  await served.open(source("B2:D"), {
    "a.csv": "name,n\napple,3\npear,4.5\n",
    "a.tsv": "name\tn\napple\t3\npear\t4.5\n",
    "a.json": JSON.stringify(fruit),
    "a.arrow": arrowFile(),
    "a.parquet": parquetFile(),
    "a.xlsx": await xlsxFile({
      S: [["Title"], [null, "name", "n", "day"], [null, "fig", 1], [null, "kiwi", 2, new Date("2024-03-04")]]
    })
  });
  const rows = served.blocks.first().locator("tbody tr");
  await expect(rows).toHaveText([/^fig1$/, /^kiwi22024-03-04$/], slow);
  await expect(served.blocks.nth(1)).toHaveText("");
  await expect(served.blocks.nth(2).locator("tbody")).toHaveText("pear");
  await expect(served.errors).toHaveText([/Cannot load the table gone: File not found: gone\.csv/]);
  await expect(served.main.locator("p")).toHaveText("2 7 pear");
  await expect.poll(() => page.evaluate(() => window.all)).toEqual(Array(6).fill(fruit));
  served.edit(source("B2:D3"));
  await expect(rows).toHaveText([/^fig1$/]);
  served.folder.add({"a.csv": Buffer.from("\ufeffSEP=; \r\nname;n\r\nfig;10\r\n", "utf16le")});
  await expect(served.main.locator("p")).toHaveText("1 10 pear");
});

test("a client takes attachments, arrays, sheets, Arrow and Arquero tables", async ({served}) => {
  await served.open(
    fence(`import {DuckDBClient as Imported} from "npm:@observablehq/duckdb";
${plain}
const fruit = ${JSON.stringify(fruit)};
const db = await DuckDBClient.of({
  file: FileAttachment("b.csv"), array: fruit, sheet: FileAttachment("b.xlsx").xlsx(0, {headers: true}),
  arrow: Arrow.tableFromJSON(fruit), arquero: aq.from(fruit), numbers: [1, 2],
  mixed: [{late: null, any: 1}, {late: true, any: "x"}]
});
const stream = await db.queryStream("FROM range(?::INT)", [5000]);
let streamed = 0;
for await (const batch of stream.readRows()) streamed += batch.length;
const tag = await DuckDBClient.sql({t: fruit});
report("all", {
  tables: await Promise.all(["file", '"array"', "sheet", "arrow", "arquero"].map(async (name) => plain(await db.query(\`FROM \${name}\`)))),
  others: [plain(await db.sql\`FROM numbers\`), plain(await db.sql\`FROM mixed\`)],
  row: (await db.queryRow("SELECT name FROM file WHERE n > ?", [4])).name,
  dated: (await db.queryRow("SELECT ?::TIMESTAMP < '2024-03-05' AS early", [new Date("2024-03-04")])).early,
  stream: [streamed, stream.schema.fields.length],
  names: (await db.describeTables()).map(({name}) => name),
  columns: await db.describeColumns({table: "file"}),
  tagged: (await tag\`FROM t\`).numRows,
  same: [Imported === DuckDBClient, db._db instanceof duckdb.AsyncDuckDB]
});`),
    {"b.csv": "name,n\napple,3\npear,4.5\n", "b.xlsx": await xlsxFile()}
  );
  expect(await served.reported("all", slow)).toEqual({
    tables: Array(5).fill(fruit),
    others: [
      [{value: 1}, {value: 2}],
      [
        {late: null, any: "1"},
        {late: true, any: "x"}
      ]
    ],
    row: "pear",
    dated: true,
    stream: [5000, 1],
    names: ["arquero", "array", "arrow", "file", "mixed", "numbers", "sheet"],
    columns: [
      {name: "name", type: "string", nullable: true, databaseType: "VARCHAR"},
      {name: "n", type: "number", nullable: true, databaseType: "DOUBLE"}
    ],
    tagged: 2,
    same: [true, true]
  });
});

test("vgplot draws from the page's own tables", async ({served}) => {
  await served.open(
    `---\nsql:\n  fruit: c.csv\n---\n${fence('vg.plot(vg.barY(vg.from("fruit"), {x: "name", y: vg.sum("n")}))')}`,
    {"c.csv": "name,n\napple,3\npear,4\npear,1\n"}
  );
  await expect(served.blocks.locator("[aria-label=bar] rect, .observablehq--error")).toHaveText(["", ""], slow);
});

test("a database that an edit has left behind ends its worker", async ({served, page}) => {
  const source = (n) => fence(`const db = DuckDBClient.of({t: [${n}]});`) + "\n${(await db.queryRow('FROM t')).value}";
  await served.open(source(1));
  await expect(served.main.locator("p")).toHaveText("1", slow);
  served.edit(source(2));
  await expect(served.main.locator("p")).toHaveText("2", slow);
  await expect.poll(() => page.requestGC().then(() => page.workers().length)).toBe(1);
});
