// Completion and hover on a page of 200 cells that reads a million-cell workbook, beside TypeScript on the same code.
import {readFileSync} from "node:fs";
import {fence} from "../../test/support/folder.js";
import {cursor, startLanguage} from "../../test/support/language.js";
import {benchWorkbook} from "../reader/workbooks.mjs";
import {median, printTable} from "../report.mjs";
import {config, startService, startTsserver} from "../server/peers.mjs";

const rounds = 25;
const read = 'const rows = (await FileAttachment("big.xlsx").xlsx()).sheet("Data", {range: "A1:J", headers: true});';
const row =
  "{id: number, date: Date, region: string, product: string, customer: string, units: number, price: number, share: number, paid: boolean, total: number}";
const kinds = [
  (i) => `const part${i} = rows.filter((d) => d.units > ${i});`,
  (i) => `const sum${i} = d3.sum(part${i - 1}, (d) => d.total);`,
  (i) => `const limit${i} = view(Inputs.range([0, sum${i - 1}], {label: "Limit"}));`,
  (i) => `display(Plot.plot({marks: [Plot.dot(part${i - 3}, {x: "date", y: "total", r: limit${i - 1}})]}));`
];
const cells = Array.from({length: 198}, (_, i) => kinds[i % 4](i));
const pageWith = (last) => [read, ...cells, last].map((code) => fence(code)).join("");
const plainWith = (last) => [`/** @type {${row}[]} */`, read, ...cells, last].join("\n");

// Each case: its request, its last cell, and a word that the answer must have.
const cases = {
  "Complete a column": ["completion", `part196.map((d) => d.${cursor})`, "customer"],
  "Complete Plot.": ["completion", `Plot.${cursor}`, "barY"],
  "Complete a name": ["completion", `su${cursor}`, "sum197"],
  "Hover on a variable": ["hover", `par${cursor}t196`, "region"],
  "Hover on a mark": ["hover", `Plot.d${cursor}ot(rows)`, "Dot"]
};

const server = await startLanguage({
  "big.xlsx": readFileSync(await benchWorkbook("mixed", 100_000)),
  "jsconfig.json": JSON.stringify(config),
  "plain.js": ""
});
await whileLoading();

const peers = {service: startService(server.folder.root), tsserver: startTsserver(server.folder.root)};
const results = [];
for (const typing of [true, false]) {
  for (const [name, [request, code, expected]] of Object.entries(cases)) {
    const times = {page: [], service: [], tsserver: []};
    let page;
    for (let round = 0; round < rounds; round++) {
      const last = `${code} // ${typing ? round : ""}`;
      const [marked, plain] = [pageWith(last), plainWith(last)];
      const changes = typing || round === 0;
      times.page.push(await time(expected, () => (page = changes ? server.open(marked) : page).ask(request)));
      // The check that follows a pause in typing would take a core from the peers.
      if (changes) await page.checked;
      for (const [peer, {setText, [request]: ask}] of Object.entries(peers))
        times[peer].push(
          await time(expected, () => (changes && setText(plain.replace(cursor, "")), ask(plain.indexOf(cursor))))
        );
    }
    const [ours, service, tsserver] = Object.values(times).map(median);
    results.push({
      Request: `${name}, ${typing ? "after a keystroke" : "repeated"}`,
      "Rangebook, ms": ours.toFixed(1),
      "Service, ms": service.toFixed(1),
      "Ratio to service": (ours / service).toFixed(2),
      "tsserver, ms": tsserver.toFixed(1),
      "Ratio to tsserver": (ours / tsserver).toFixed(2)
    });
  }
}
printTable(results);
await Promise.all([server, ...Object.values(peers)].map((each) => each.stop()));

/** Asks again and again from the moment that the page names the workbook, until its columns are known. */
async function whileLoading() {
  const text = pageWith(cases["Complete a column"][1]);
  await server.open(text.replace("big.xlsx", "none.xlsx")).checked;
  const page = server.open(text);
  const [start, times] = [performance.now(), []];
  for (let labels = []; !labels.includes("customer");) {
    const asked = performance.now();
    labels = await page.labels();
    times.push(performance.now() - asked);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  printTable([
    {
      "Columns known after, ms": Math.round(performance.now() - start),
      "Completions answered meanwhile": times.length - 1,
      "Median, ms": median(times).toFixed(1),
      "Slowest, ms": Math.max(...times).toFixed(1)
    }
  ]);
}

async function time(expected, ask) {
  const start = performance.now();
  const answer = await ask();
  const elapsed = performance.now() - start;
  const text = JSON.stringify(answer, (key, value) => (key === "symbol" ? undefined : value));
  if (!text?.includes(expected)) throw new Error(`The answer lacks ${expected}: ${text?.slice(0, 200)}`);
  return elapsed;
}
