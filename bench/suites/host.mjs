// What the extension costs its host: to activate, while it reads a large workbook, and after long use.
import {readFileSync} from "node:fs";
import {join} from "node:path";
import {root} from "../../scripts/setup.mjs";
import {fence} from "../../test/support/folder.js";
import {descendants} from "../../test/support/processes.js";
import {patient, withEditor} from "../editor/session.mjs";
import {benchWorkbook} from "../reader/workbooks.mjs";
import {median, printTable} from "../report.mjs";

const ours = ({pid}) => descendants(pid).filter(({command}) => /rangebook\.rangebook/.test(command)).length;
const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

async function activation(open) {
  const runs = [];
  for (let i = 0; i < 3; i++) {
    const editor = await open({
      files: {"README.md": `# A library\n${fence('import {read} from "library";\nread("file.txt");')}`}
    });
    // One at a time, since the clock for one extension would run on while another loads. And not during the editor's start.
    await new Promise((resolve) => setTimeout(resolve, 5000));
    const {activation: own} = await editor.probe("rangebook.rangebook");
    const {activation: peer} = await editor.probe("vscode.markdown-language-features");
    await editor.open("README.md");
    await patient(editor.source).toContainText("A library");
    await new Promise((resolve) => setTimeout(resolve, 1000));
    const state = await editor.probe();
    runs.push({own, peer, processes: ours(state), code: state.codeBytes});
    await editor.close();
  }
  const [own, peer] = ["own", "peer"].map((key) => median(runs.map((run) => run[key])));
  const processes = Math.max(...runs.map((run) => run.processes));
  printTable([
    {
      "Activation on a README": `${own.toFixed(0)} ms`,
      "VS Code's own Markdown extension": `${peer.toFixed(0)} ms`,
      Ratio: (own / peer).toFixed(2),
      "Processes started": processes,
      "Code loaded": `${Math.round(Math.max(...runs.map((run) => run.code)) / 1000)} kB`
    }
  ]);
}

async function blocking(open) {
  const editor = await open({
    files: {
      "a.md": fence('(await FileAttachment("a.xlsx").xlsx(0)).length'),
      "a.xlsx": readFileSync(join(root, "examples/sales.xlsx"))
    },
    open: "a.md"
  });
  const preview = await editor.openPreview();
  await patient(preview.locator(".observablehq--number")).toHaveText("77");
  const bytes = readFileSync(await benchWorkbook("mixed", 100_000));
  const blocks = [];
  for (let i = 0; i < 5; i++) {
    await preview.locator(".observablehq--number").evaluate((number) => number.remove());
    await editor.probe();
    editor.folder.replace("a.xlsx", bytes);
    await patient(preview.locator(".observablehq--number")).toHaveText("100001");
    blocks.push((await editor.probe()).longestBlock);
  }
  printTable([
    {
      "Longest block of the host while a million cells reach the preview": `${median(blocks).toFixed(0)} ms`,
      "Worst of five": `${Math.max(...blocks).toFixed(0)} ms`
    }
  ]);
  await editor.close();
}

async function endurance(open) {
  const source =
    fence('const word = "";') +
    fence(
      "const tick = Generators.observe((notify) => {\n  window.live = (window.live ?? 0) + 1;\n  notify(word.length);\n  return () => window.live--;\n});"
    ) +
    fence('const rows = (await FileAttachment("a.xlsx").xlsx()).sheet("Sales", {range: "B4:F76", headers: true});') +
    fence('Plot.lineY(rows, {x: "Month", y: "Units", stroke: "Region"}).plot({title: `${tick}.`})');
  const editor = await open({
    files: {"a.md": source, "a.xlsx": readFileSync(join(root, "examples/sales.xlsx"))},
    open: "a.md"
  });
  const {page} = editor;
  const devtools = await page.context().newCDPSession(page);
  const rows = [];
  const note = async (when, preview) => {
    const state = await editor.probe();
    await devtools.send("HeapProfiler.collectGarbage");
    const {usedSize} = await devtools.send("Runtime.getHeapUsage");
    const Generators = preview ? await preview.locator("body").evaluate(() => window.live) : 0;
    rows.push({
      When: when,
      Host: megabytes(state.memory),
      Window: megabytes(usedSize),
      Watchers: state.watchers,
      Workers: state.workers,
      Processes: ours(state),
      Generators
    });
  };
  const close = async () => {
    await page.getByRole("tab", {name: /Preview a\.md/}).click({button: "middle"});
    await patient(page.locator("iframe.webview")).toHaveCount(0);
  };
  const rounds = async (count) => {
    for (let i = 0; i < count; i++) {
      const preview = await editor.openPreview();
      await preview.getByRole("button", {name: /^Pick range/}).click();
      await patient(preview.locator('[data-ref="B4"]')).toHaveText("Month");
      if (i % 2) await page.keyboard.press("Escape");
      await close();
    }
    await patient.poll(async () => (await editor.probe()).workers).toBe(rows[0].Workers);
  };
  const type = async (preview, count) => {
    for (let i = 0; i < count; i++) {
      await page.keyboard.press(i % 2 ? "Backspace" : "a");
      await preview
        .locator("figure h2")
        .getByText(i % 2 ? "0." : "1.")
        .waitFor();
    }
  };

  await patient(page.locator(".codelens-decoration")).toBeVisible();
  await note("Before any preview");
  const preview = await editor.openPreview();
  await editor.goTo(3, 15);
  await type(preview, 100);
  await note("After 100 edits", preview);
  await type(preview, 1000);
  await note("After 1,000 more", preview);
  await close();
  await rounds(5);
  await note("After 5 rounds of preview and picker");
  await rounds(50);
  await note("After 50 more");
  printTable(rows);
  await editor.close();
}

await withEditor(async (open) => {
  for (const measure of [activation, blocking, endurance])
    if ([undefined, measure.name].includes(process.argv[2])) await measure(open);
});
