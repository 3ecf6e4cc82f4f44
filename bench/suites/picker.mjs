// The picker on a million cells, in Chromium, with its queries answered by the real worker.
import {execFileSync} from "node:child_process";
import {chromium, expect} from "@playwright/test";
import {chromiumOptions} from "../../scripts/chromium.mjs";
import {startPickerHost} from "../../test/support/picker-host.js";
import {benchWorkbook} from "../reader/workbooks.mjs";
import {median, printTable} from "../report.mjs";

const RUNS = 5;
const browser = await chromium.launch(chromiumOptions());
try {
  const [openings, gestures] = [[], []];
  for (const [kind, rows] of Object.entries({mixed: 100_000, wide: 2000})) {
    const path = await benchWorkbook(kind, rows);
    const [ours, theirs] = [[], []];
    for (let run = 0; run < RUNS; run++) {
      theirs.push(loadWithExcelJS(path));
      await withPicker(path, async (page) => {
        ours.push(await page.evaluate(openUntilPainted));
        if (run > 0) return;
        await page.getByRole("table", {name: "Fields"}).waitFor();
        for (const gesture of [wheel, scrollBar, drag]) gestures.push({Sheet: kind, ...(await trace(page, gesture))});
      });
    }
    openings.push({
      Sheet: kind,
      "First cells": `${Math.round(median(ours))} ms`,
      "ExcelJS loads": `${Math.round(median(theirs))} ms`,
      Share: `${Math.round((100 * median(ours)) / median(theirs))}%`
    });
  }
  printTable(openings);
  printTable(gestures);
} finally {
  await browser.close();
}

/** Each has a new worker, so that its start and the parse are counted. */
async function withPicker(path, use) {
  const host = await startPickerHost();
  const page = await browser.newPage({viewport: {width: 1440, height: 900}});
  try {
    await host.serve(page, path);
    await use(page);
  } finally {
    await page.close();
    await host.stop();
  }
}

async function openUntilPainted() {
  const frame = () => new Promise(requestAnimationFrame);
  const start = performance.now();
  await new Promise((resolve) => {
    const filled = () => document.querySelector("[role=grid][aria-busy=false] [data-ref=B2]")?.textContent;
    new MutationObserver((_, observer) => filled() && resolve(observer.disconnect())).observe(document.body, {
      subtree: true,
      attributeFilter: ["aria-busy"]
    });
    window.startPicker({choice: {sheet: "Data", headers: true}});
  });
  await frame();
  return performance.now() - start;
}

function loadWithExcelJS(path) {
  const code = `
    const bytes = require("node:fs").readFileSync(process.argv[1]);
    const workbook = new (require("exceljs").Workbook)();
    const start = performance.now();
    workbook.xlsx.load(bytes).then(() => console.log(String(performance.now() - start)));`;
  return Number(execFileSync(process.execPath, ["--input-type=commonjs", "--eval", code, path]));
}

/** The tasks of the page's main thread during `gesture`, from Chromium's own trace. */
async function trace(page, gesture) {
  await browser.startTracing(page, {categories: ["disabled-by-default-devtools.timeline", "blink.user_timing"]});
  await page.evaluate(() => void performance.mark("gesture"));
  const name = await gesture(page);
  await expect(page.getByRole("grid")).toHaveAttribute("aria-busy", "false");
  const {traceEvents} = JSON.parse(await browser.stopTracing());
  const {pid, tid} = traceEvents.find((event) => event.name === "gesture");
  const tasks = traceEvents.filter((e) => e.name === "RunTask" && e.pid === pid && e.tid === tid && e.dur);
  const longest = (key) => `${Math.round(tasks.reduce((most, task) => Math.max(most, task[key] ?? 0), 0) / 1000)} ms`;
  return {
    Gesture: name,
    Tasks: tasks.length,
    "Over 50 ms": tasks.filter(({dur}) => dur > 50_000).length,
    Longest: longest("dur"),
    "Longest in CPU time": longest("tdur")
  };
}

async function wheel(page) {
  await page.mouse.move(400, 400);
  for (let turn = 0; turn < 100; turn++) await page.mouse.wheel(turn % 4 ? 0 : 120, 240);
  await expect(page.locator("[data-ref=B2]")).toHaveCount(0);
  return "100 turns of the wheel";
}

async function scrollBar(page) {
  for (let step = 49; step >= 0; step--) {
    await page.getByRole("grid").evaluate(async (grid, share) => {
      grid.scrollTo(0, share * (grid.scrollHeight - grid.clientHeight));
      await new Promise(requestAnimationFrame);
    }, step / 50);
    await page.locator("[role=grid][aria-busy=false]").waitFor();
  }
  return "50 jumps of the scroll bar";
}

async function drag(page) {
  await page.locator("[data-ref=B2]").hover();
  await page.mouse.down();
  await page.mouse.move(900, 800, {steps: 60});
  await page.mouse.move(900, 899);
  await expect(page.getByRole("textbox", {name: "Range"})).toHaveValue(/^B2:[A-Z]+([3-9]\d\d|\d{4,})$/, {
    timeout: 60_000
  });
  await page.mouse.up();
  return "A drag that scrolls to row 300";
}
