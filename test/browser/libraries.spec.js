// The libraries that do not ship come from the registry that this machine's npm configuration names.
import {zipSync} from "fflate";
import {fence} from "../support/folder.js";
import {expect, test} from "../support/served.js";

test.use({sharedCache: true});
test.describe.configure({timeout: 300_000});
const slow = {timeout: 240_000};

test("the common libraries ship, and need no registry", async ({served}) => {
  const datasets = "aapl, alphabet, cars, citywages, diamonds, flare, industries, olympians, penguins, pizza, weather";
  await served.open(
    fence(`import * as importedD3 from "npm:d3";
import {debounce} from "npm:lodash";
import importedTex from "npm:@observablehq/tex";
import importedDot from "npm:@observablehq/dot";
import importedSQLite, {SQLiteDatabaseClient as Client} from "npm:@observablehq/sqlite";
report("all", [
  Inputs.range([0, 10], {value: 3}).value,
  Plot.dot([[1, 2], [3, 4]]).plot().querySelectorAll("circle").length,
  d3.sum([1, 2]), importedD3.sum === d3.sum,
  htl.html\`<b>\`.tagName, html\`<i>\`.tagName, svg\`<g>\`.tagName,
  _.chunk([1, 2], 1), debounce === _.debounce,
  topojson.feature({arcs: []}, {type: "Point", coordinates: [1, 2]}).geometry.coordinates,
  Arrow.tableFromJSON([{a: 1}]).numRows,
  aq.from([{a: 1}, {a: 2}]).filter((d) => d.a > 1).numRows(),
  React.createElement("b").type, typeof ReactDOM.createRoot, typeof ReactDOM.flushSync,
  importedTex\`x\`.className, importedDot\`graph {a}\`.tagName,
  new SQLite.Database().exec("SELECT 2")[0].values, importedSQLite === SQLite, Client === SQLiteDatabaseClient
]);
report("rows", [...[${datasets}].map((rows) => rows.length), miserables.nodes.length, aapl[0].Date instanceof Date, typeof penguins[0].body_mass_g]);`),
    {},
    {env: {npm_config_registry: "http://127.0.0.1:9/", npm_config_offline: "true"}}
  );
  expect(await served.reported("all")).toEqual([
    3,
    2,
    3,
    true,
    "B",
    "I",
    "g",
    [[1], [2]],
    true,
    [1, 2],
    1,
    1,
    "b",
    "function",
    "function",
    "katex",
    "svg",
    [[2]],
    true,
    true
  ]);
  expect(await served.reported("rows")).toEqual([
    1260,
    26,
    406,
    195,
    53940,
    252,
    1708,
    11538,
    344,
    29853,
    2922,
    77,
    true,
    "number"
  ]);
});

test("tex and dot blocks draw, with their fonts and in the theme's colour", async ({served, page}) => {
  await served.open(
    `Inline \${tex\`\\pi\`}\n${fence("\\frac{${1 + 1}}{x}", "tex")}${fence('digraph { a -> ${"b"} [label="x\\ny"] }', "dot")}`
  );
  await expect(page.locator("p .katex-html")).toHaveText("π");
  await expect(page.locator(".katex-display annotation")).toHaveText("\\frac{2}{x}");
  await expect
    .poll(() =>
      page.evaluate(() => [...document.fonts].some(({family, status}) => /KaTeX/.test(family) && status === "loaded"))
    )
    .toBe(true);
  await expect(page.locator("svg text")).toHaveText(["a", "b", "x", "y"]);
  await expect(page.locator(".node ellipse").first()).toHaveAttribute("stroke", "currentColor");
});

test("mermaid draws, and draws again for a new theme", async ({served, page}) => {
  await served.open(
    fence("graph LR\n  A[start] --> B[${'end'.toUpperCase()}]", "mermaid") +
      fence('import draw from "npm:@observablehq/mermaid";\ndisplay(await draw`pie\n"slice": 1`);')
  );
  await expect(page.locator("svg .node")).toHaveText(["start", "END"], slow);
  await expect(served.blocks.last().locator(".legend")).toHaveText("slice");
  const fill = () =>
    page
      .locator("svg .node rect")
      .first()
      .evaluate((rect) => getComputedStyle(rect).fill);
  const light = await fill();
  await page.emulateMedia({colorScheme: "dark"});
  await expect.poll(fill).not.toMatch(new RegExp(`^(${light.replace(/[()]/g, "\\$&")})?$`));
});

test("echarts, Leaflet, Mapbox and Vega-Lite load with their stylesheets", async ({served, page}) => {
  await served.open(
    fence(
      'const chart = echarts.init(display(html`<div id=e style="width: 300px; height: 200px">`), null, {renderer: "svg"});\nchart.setOption({xAxis: {data: ["bar"]}, yAxis: {}, series: [{type: "bar", data: [5]}]});'
    ) +
      fence(
        'const map = L.map(display(html`<div id=l style="height: 200px">`)).setView([0, 0], 2);\nL.marker([0, 0]).addTo(map);'
      ) +
      fence('html`<div class="mapboxgl-map">${new mapboxgl.LngLat(190, 1).wrap().lng}</div>`') +
      fence(
        'vl.markBar().data([{a: "x", b: 1}, {a: "y", b: 2}]).encode(vl.x().fieldN("a"), vl.y().fieldQ("b")).render({renderer: "svg"})'
      )
  );
  await expect(page.locator("#e svg")).toContainText("bar", slow);
  await expect(page.locator("#l .leaflet-marker-icon")).toHaveJSProperty("naturalWidth", 25, slow);
  await expect(page.locator(".mapboxgl-map")).toHaveText("-170", slow);
  await expect(page.locator(".mapboxgl-map")).toHaveCSS("overflow", "hidden");
  await expect(served.blocks.last().locator(".mark-rect > path")).toHaveCount(2, slow);
  await expect(served.errors).toHaveCount(0);
});

test("real packages of every make work", async ({served}) => {
  await served.open(
    fence(`import confetti from "npm:canvas-confetti";
import mime from "npm:mime/lite";
import ExifReader from "npm:exifreader";
import {require} from "npm:d3-require";
import Excel from "npm:exceljs";
import {Workbook} from "npm:@observablehq/xlsx";
import {ZipArchive} from "npm:@observablehq/zip";
const us = await fetch(import.meta.resolve("npm:us-atlas/counties-albers-10m.json")).then((response) => response.json());
confetti();
const book = new Excel.Workbook();
book.addWorksheet("S").addRow(["written"]);
const png = await new OffscreenCanvas(5, 3).getContext("2d").canvas.convertToBlob();
report("all", [
  document.querySelectorAll("canvas").length,
  mime.getType("a.csv"),
  (await ExifReader.load(await png.arrayBuffer()))["Image Width"].value,
  await require(FileAttachment("amd.js").href),
  (await Workbook.load(await book.xlsx.writeBuffer())).sheet(0)[0].A,
  topojson.feature(us, us.objects.states).features.length,
  (await FileAttachment("a.zip").zip()) instanceof ZipArchive
]);`),
    {"amd.js": 'define(() => "amd");', "a.zip": zipSync({})}
  );
  expect(await served.reported("all", slow)).toEqual([1, "text/csv", 5, "amd", "written", 51, true]);
});
