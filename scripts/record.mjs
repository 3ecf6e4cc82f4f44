// Makes the README's recording from the packaged extension in a real editor, and the icon from its drawing.
import {mkdirSync, readFileSync, writeFileSync} from "node:fs";
import {join} from "node:path";
import {node, root} from "./setup.mjs";

node("scripts/package.mjs");
const [{chromium}, {default: gifenc}, {PNG}, {chromiumOptions}, {startEditor, Workbench}] = await Promise.all(
  ["@playwright/test", "gifenc", "pngjs", "./chromium.mjs", "../test/support/workbench.js"].map((name) => import(name))
);
const size = {width: 1180, height: 760};
const settings = {
  "workbench.colorTheme": process.argv[2] ?? "Default Light Modern",
  "workbench.activityBar.location": "hidden",
  "workbench.statusBar.visible": false,
  "window.commandCenter": false,
  "window.title": "Rangebook",
  "breadcrumbs.enabled": false,
  "editor.fontSize": 13,
  "editor.hover.enabled": false,
  "rangebook.preview.notices": false
};
const server = await startEditor();
const browser = await chromium.launch(chromiumOptions());
const editor = new Workbench(await browser.newPage({viewport: size}), server);
const {page} = editor;
const frames = [];
let pointer = {x: 420, y: 330};

try {
  await perform();
  mkdirSync(join(root, "media", "screenshots"), {recursive: true});
  writeFileSync(join(root, "media", "screenshots", "picker.gif"), encode());
  await page.goto("about:blank");
  await page.setViewportSize({width: 256, height: 256});
  await page.setContent(`<body style="margin: 0">${readFileSync(join(root, "media", "icon.svg"))}`);
  await page.screenshot({path: join(root, "media", "icon.png"), omitBackground: true});
} finally {
  await browser.close();
  await server.stop();
  editor.folder.remove();
}

async function perform() {
  const example = (name) => readFileSync(join(root, "examples", name), name.endsWith(".md") ? "utf8" : null);
  const source = example("index.md")
    .replace("B4:F76", "B4:F10")
    .replace(/\nMore examples.*\n/, "");
  await editor.start({files: {"index.md": source, "sales.xlsx": example("sales.xlsx")}, open: "index.md", settings});
  await editor.command("View: Toggle Primary Side Bar Visibility");
  const preview = await editor.openPreview();
  const cell = (ref) => preview.locator(`[data-ref="${ref}"]`);
  await preview.locator("[aria-label=line]").waitFor();
  await page
    .getByText(/rows\s×/)
    .first()
    .waitFor();
  await page.evaluate(addPointer);
  await glide(page.locator(".codelens-decoration a").getByText("Pick range"), 6);
  await capture(900);
  await page.mouse.click(pointer.x, pointer.y);
  await cell("B4").getByText("Month").waitFor();
  await preview.locator("figure").evaluate((chart) => scrollBy(0, chart.getBoundingClientRect().top - 12));
  await glide(cell("B4"), 6);
  await capture(500);
  await page.mouse.down();
  await glide(cell("F10"), 5);
  for (let step = 1; step <= 11; step++) {
    await page.mouse.wheel(0, 6 * (await cell(`F${4 + 6 * step}`).boundingBox()).height);
    await cell(`F${10 + 6 * step}`).waitFor();
    await glide(cell(`F${10 + 6 * step}`), 0);
    await preview.getByText(`These ${6 + 6 * step} rows`).waitFor({state: "attached"});
    await capture(200);
  }
  await page.mouse.up();
  // A viewer that shows no animation shows the first frame, so the recording starts here and loops.
  await capture(1400);
  const first = frames.length - 1;
  await glide(preview.getByRole("button", {name: "Apply"}), 5);
  await page.mouse.click(pointer.x, pointer.y);
  await editor.source.getByText("B4:F76").waitFor();
  await editor.source.getByText(/72\srows/).waitFor();
  await glide(editor.source.getByText("B4:F76"), 6, 12);
  await capture(2600);
  frames.push(...frames.splice(0, first));
}

function addPointer() {
  const arrow = document.body.appendChild(document.createElementNS("http://www.w3.org/2000/svg", "svg"));
  const path = arrow.appendChild(document.createElementNS(arrow.namespaceURI, "path"));
  path.setAttribute("d", "M1 1v17l4.5-4 3 7 3-1.3-3-6.7h6z");
  arrow.id = "pointer";
  arrow.style.cssText =
    "position: fixed; z-index: 99999; pointer-events: none; fill: #111; stroke: #fff; stroke-width: 1.3";
}

/** Moves the pointer to an element, with a frame for each step. */
async function glide(target, steps, below = 0) {
  await target.waitFor();
  const {x, y, width, height} = await target.boundingBox();
  const [from, to] = [pointer, {x: x + width / 2, y: y + height / 2 + below}];
  for (let step = Math.min(1, steps); step <= steps; step++) {
    const share = steps ? 1 - (1 - step / steps) ** 2 : 1;
    pointer = {x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y)};
    await page.mouse.move(pointer.x, pointer.y);
    if (steps) await capture(60);
  }
}

async function capture(delay) {
  await page
    .locator("#pointer")
    .evaluate(({style}, {x, y}) => Object.assign(style, {left: `${x}px`, top: `${y}px`}), pointer);
  frames.push({delay, pixels: PNG.sync.read(await page.screenshot()).data});
}

/** One palette for all frames, and each frame holds only the pixels that changed. */
function encode() {
  const palette = paletteOf(Buffer.concat([0, 12, 24].map((i) => frames[i].pixels)));
  const known = new Map();
  const indexOf = (colour) =>
    known.get(colour) ?? known.set(colour, gifenc.nearestColorIndex(palette, rgbOf(colour))).get(colour);
  const gif = gifenc.GIFEncoder();
  let last;
  for (const {delay, pixels} of frames) {
    const indexes = Uint8Array.from(coloursOf(pixels), indexOf);
    const changed = last ? indexes.map((index, i) => (index === last[i] ? 255 : index)) : indexes;
    const colours = last ? undefined : Array.from({length: 256}, (_, i) => palette[i] ?? [0, 0, 0]);
    gif.writeFrame(changed, size.width, size.height, {
      palette: colours,
      delay,
      dispose: 1,
      transparent: Boolean(last),
      transparentIndex: 255
    });
    last = indexes;
  }
  gif.finish();
  return gif.bytes();
}

/** The commonest colours are kept exactly, since quantizing alone would make the editor's white grey. */
function paletteOf(pixels) {
  const counts = new Map();
  for (const colour of coloursOf(pixels)) counts.set(colour, (counts.get(colour) ?? 0) + 1);
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, 48);
  return [...commonest.map(([colour]) => rgbOf(colour)), ...gifenc.quantize(new Uint8Array(pixels), 207)];
}

function coloursOf(pixels) {
  return new Uint32Array(new Uint8Array(pixels).buffer);
}

function rgbOf(colour) {
  return [colour & 255, (colour >> 8) & 255, (colour >> 16) & 255];
}
