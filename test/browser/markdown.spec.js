import {pngFile, wavFile, webmFile} from "../support/data-files.js";
import {fence} from "../support/folder.js";
import {expect, test} from "../support/served.js";

const style = (locator, name) =>
  locator.evaluate((element, name) => getComputedStyle(element).getPropertyValue(name), name);

test("Markdown renders between HTML blocks, with anchors and links, whatever its line ends", async ({served, page}) => {
  const text =
    "\ufeff---\ntitle: Mine\nunknown: 1\n---\n## Two 😀 words\n\n<div>\n\n*in* https://example.com/a\n\n</div>\n\n-\t${'😀'}\n" +
    fence("1 +\n1");
  await served.open(text.replaceAll("\n", "\r\n"));
  await expect(page).toHaveTitle("Mine");
  await expect(page.locator("h2#two-words a")).toHaveAttribute("href", "#two-words");
  await expect(page.locator("div > p > em + a")).toHaveAttribute("href", "https://example.com/a");
  await expect(page.locator("li")).toHaveText("😀");
  await expect(served.blocks).toHaveText("2");
});

test("grids collapse when narrow, and the classes and colours are there", async ({served, page}) => {
  const classes = ["big", "small", "muted", "red", "green", "blue", "yellow"];
  await served.open(
    `<div class="grid grid-cols-4"><div class="card grid-colspan-2 grid-rowspan-2"><h2>t</h2><h3>s</h3></div><div class="card">b</div></div>\n\n` +
      `<div class="note" label="Mine">n</div><div class="tip">t</div><div class="warning">w</div><div class="caution">c</div>\n\n` +
      `<p>${classes.map((name) => `<span class="${name}">x</span>`).join("")}</p>`
  );
  const widths = () =>
    page.locator(".card").evaluateAll((cards) => Math.round(cards[0].offsetWidth / cards[1].offsetWidth));
  await expect(page.locator(".card")).toHaveCount(2);
  expect(await widths()).toBe(2);
  await page.setViewportSize({width: 400, height: 600});
  await expect.poll(widths).toBe(1);
  const labels = await page
    .locator(".note, .tip, .warning, .caution")
    .evaluateAll((all) => all.map((one) => getComputedStyle(one, "::before").content));
  expect(labels).toEqual(['"Mine"', '"Tip"', '"Warning"', '"Caution"']);
  const looks = await served.main
    .locator("p, p > span")
    .evaluateAll((all) => all.map((one) => getComputedStyle(one).color + getComputedStyle(one).fontSize));
  expect(new Set(looks).size).toBe(classes.length + 1);
  const foregrounds = ["", "-alt", "-muted", "-faint", "-fainter", "-faintest", "-focus"].map(
    (end) => `--theme-foreground${end}`
  );
  for (const name of [
    ...foregrounds,
    "--theme-background",
    "--theme-background-alt",
    "--serif",
    "--sans-serif",
    "--monospace"
  ])
    expect(await style(served.main, name), name).not.toBe("");
});

test("local images, media, stylesheets, scripts and downloads resolve like attachments", async ({served, page}) => {
  await served.open(
    `![](a%20%23.png) <audio src="/a.wav"></audio> <video><source src="../v.webm"></video> <a download href="a.txt">get</a>\n\n` +
      `<link rel="stylesheet" href="a.css">\n<script src="a.js"></script>\n<script>report("inline", 1)</script>\n\n<button onclick="report('clicked', 1)">b</button>\n\n![](gone.png)`,
    {
      "d/a #.png": pngFile(),
      "a.wav": wavFile(),
      "v.webm": await webmFile(page),
      "d/a.txt": "hello",
      "d/a.css": "a {margin-left: 7px}",
      "d/a.js": "report('script', 1)"
    },
    {path: "d/page.md"}
  );
  await expect(page.locator("img").first()).toHaveJSProperty("naturalWidth", 2);
  await expect(page.locator("audio")).toHaveJSProperty("duration", 0.5);
  await expect(page.locator("video")).toHaveJSProperty("videoWidth", 32);
  await expect(page.getByText("get")).toHaveCSS("margin-left", "7px");
  await page.getByRole("button").click();
  await expect.poll(() => page.evaluate(() => window.reports)).toEqual({script: 1, inline: 1, clicked: 1});
  expect(await (await page.request.get(await page.getByText("get").evaluate((link) => link.href))).text()).toBe(
    "hello"
  );
  await expect(served.errors).toHaveText([/^Line 9 File not found: d\/gone\.png/]);
  served.folder.add({"d/gone.png": pngFile()});
  await expect(page.locator("img").last()).toHaveJSProperty("naturalWidth", 2);
  await expect(served.errors).toHaveCount(0);
});

test("a project's root, style, interpreters and markdownIt are honoured, and followed when they change", async ({
  served,
  page
}) => {
  const config = (word) => `import {basename} from "node:path";
const root: string = basename("/src");
export default {
  root, style: "theme/site.css", interpreters: {".lit": ["cat"]},
  markdownIt: (md) => ((md.renderer.rules.hr = () => "<p id=rule>${word}</p>"), md)
};`;
  await served.open(
    '# Hi\n\n***\n\n[Next](./other)\n\n${FileAttachment("/a.txt").text()}',
    {
      "observablehq.config.ts": config("ruled"),
      "src/theme/site.css":
        '@import url("observablehq:default.css");\n@import "./more.css";\nh1 {background: url(dot.png)}',
      "src/theme/more.css": "h1 {margin-left: 3px}",
      "src/theme/dot.png": pngFile(),
      "src/a.txt.lit": "literal",
      "src/other.md": "---\nstyle: own.css\n---\n# Other",
      "src/own.css": "h1 {margin-left: 9px}"
    },
    {path: "src/index.md"}
  );
  await expect(served.main.locator("p")).toHaveText(["ruled", "Next", "literal"]);
  await expect(page.locator("h1")).toHaveCSS("margin-left", "3px");
  expect((await page.request.get(/"(.*)"/.exec(await style(page.locator("h1"), "background-image"))[1])).ok()).toBe(
    true
  );
  served.folder.add({"src/theme/more.css": "h1 {margin-left: 5px}"});
  await expect(page.locator("h1")).toHaveCSS("margin-left", "5px");
  served.folder.add({"observablehq.config.ts": config("changed")});
  await expect(page.locator("#rule")).toHaveText("changed");
  await page.getByText("Next").click();
  await expect(page.locator("h1")).toHaveText("Other");
  await expect(page.locator("h1")).toHaveCSS("margin-left", "9px");
});

test("an element's id names it, and a mistake in the front matter is shown with its way out", async ({served}) => {
  await served.open(
    '---\ntitle: Sales: 2024\n---\n<canvas id="drawing" width="7"></canvas>\n' + fence("drawing.width")
  );
  await expect(served.blocks).toHaveText("7");
  await expect(served.errors).toHaveText([/^Line 2 Front matter: a value that has a colon needs quotes/]);
});
