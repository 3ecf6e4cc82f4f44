import fc from "fast-check";
import {xlsxFile} from "../support/data-files.js";
import {fence} from "../support/folder.js";
import {expect, test} from "../support/served.js";

const counted = (name, code) => fence(`(window.runs ??= []).push("${name}");\n${code}`);
const takeRuns = (page) => page.evaluate(() => window.runs.splice(0).sort());

test("only changed cells and their dependents rerun, also when cells move", async ({served, page}) => {
  const [b, c] = [counted("b", "display(a * 2);"), counted("c", 'display("c");')];
  await served.open(counted("a", "const a = 1;") + b + c);
  await expect(served.blocks).toHaveText(["", "2", '"c"']);
  await takeRuns(page);
  served.edit(counted("a", "const a = 5;") + b + c);
  await expect(served.blocks).toHaveText(["", "10", '"c"']);
  expect(await takeRuns(page)).toEqual(["a", "b"]);
  served.edit(`# New\n${c}\n<div>\n${b}\n</div>\n${counted("a", "const a = 5;")}`);
  await expect(served.blocks).toHaveText(['"c"', "10", ""]);
  expect(await takeRuns(page)).toEqual([]);
});

test("inputs keep their values, unless the author changes the starting value", async ({served, page}) => {
  const source = (title, label, value) =>
    `# ${title}\n${fence(`const n = view(Inputs.text({label: "${label}", value: "${value}"}));`)}\n\${n}`;
  await served.open(source("A", "One", "start"));
  await page.getByLabel("One").fill("chosen");
  served.edit(source("B", "One", "start"));
  await expect(served.main.locator("h1")).toHaveText("B");
  await expect(page.getByLabel("One")).toBeFocused();
  served.edit(source("B", "Two", "start"));
  await expect(page.getByLabel("Two")).toHaveValue("chosen");
  await expect(served.main.locator("p")).toHaveText("chosen");
  served.edit(source("B", "Two", "other"));
  await expect(served.main.locator("p")).toHaveText("other");
});

test("a half-typed cell shows its error in place, and the rest runs on", async ({served, page}) => {
  const rest = `${fence('const word = view(Inputs.text({value: "x"}));')}\n\${a} \${word}`;
  await served.open(counted("a", "const a = 1;") + rest);
  await expect(served.main.locator("p")).toHaveText("1 x");
  await takeRuns(page);
  served.edit(counted("a", "const a = 1 +;") + rest);
  await expect(served.errors).toHaveText([/^Line 4 SyntaxError: .*\s+Other cells still see the last version/]);
  await page.getByRole("textbox").fill("y");
  await expect(served.main.locator("p")).toHaveText("1 y");
  served.edit(`Moved\n${counted("a", "const a = 1 +;")}${rest}`);
  await expect(served.errors).toHaveText([/^Line 5 /]);
  served.edit(counted("a", "const a = 1 + 1;") + rest);
  await expect(served.main.locator("p")).toHaveText(["2 y"]);
  await expect(served.errors).toHaveCount(0);
  served.edit(rest);
  await expect(served.errors).toHaveText([/a is not defined/]);
});

test("an edited cell never shows as empty, and the scroll position stays", async ({served, page}) => {
  const source = (word) =>
    "<div style='height: 2000px'></div>\n" +
    fence(`await new Promise((go) => (window.go = go));\ndisplay(html\`<div style="height: 900px">${word}</div>\`);`);
  const go = () => page.waitForFunction(() => window.go && (window.go(), delete window.go));
  await served.open(source("old"));
  await go();
  await expect(served.blocks).toHaveText("old");
  await page.evaluate(() => scrollTo(0, 1900));
  served.edit(source("new"));
  await page.waitForFunction(() => window.go);
  await expect(served.blocks).toHaveText("old");
  await go();
  await expect(served.blocks).toHaveText("new");
  expect(await page.evaluate(() => scrollY)).toBe(1900);
});

for (const stuck of [
  "await new Promise(() => {})",
  "new Promise(() => {})",
  "(async function* () { await new Promise(() => {}); })()"
]) {
  test(`mending a cell frees its dependents from ${stuck}`, async ({served}) => {
    await served.open(fence(`report("started", true);\nconst a = ${stuck};`) + "\n${a}");
    await served.reported("started");
    served.edit(fence("const a = 1;") + "\n${a}");
    await expect(served.main.locator("p")).toHaveText("1");
  });
}

test("a declaration takes the place of a browser global, and gives it back", async ({served}) => {
  await served.open("${typeof top}");
  await expect(served.main.locator("p")).toHaveText("object");
  served.edit("${typeof top}\n" + fence("const top = 1;"));
  await expect(served.main.locator("p")).toHaveText("number");
  served.edit("${typeof top}");
  await expect(served.main.locator("p")).toHaveText("object");
});

test("a change on disk reruns only the cells that read the file, and a range change asks for no workbook again", async ({
  served,
  page
}) => {
  let asked = 0;
  page.on("request", (request) => (asked += Number(Boolean(request.postData()?.includes('"workbook"')))));
  const source = (range) =>
    counted(
      "book",
      `display((await FileAttachment("data/a.xlsx").xlsx(0, {range: "${range}"})).map((d) => d.A).join());`
    ) + counted("text", 'display(await FileAttachment("b.txt").text());');
  await served.open(source("A1:A1"), {"data/a.xlsx": await xlsxFile({S: [[1], [2]]}), "b.txt": "b"});
  await expect(served.blocks).toHaveText([/^"1"/, '"b"']);
  served.edit(source("A1:A2"));
  await expect(served.blocks).toHaveText(['"1,2"', '"b"']);
  expect(asked).toBe(1);
  await takeRuns(page);
  const next = await xlsxFile({S: [[3], [4]]});
  served.folder.replace("data/a.xlsx", next);
  await expect(served.blocks).toHaveText(['"3,4"', '"b"']);
  expect(new Set(await takeRuns(page))).toEqual(new Set(["book"]));
  served.folder.add({"data/a.xlsx": next.subarray(0, 900)});
  await expect(served.errors).toHaveText([/a\.xlsx.*cut short/]);
  served.folder.remove("data");
  await expect(served.errors).toHaveText([/File not found: data\/a\.xlsx/]);
  served.folder.add({"data/a.xlsx": await xlsxFile({S: [[5], [6]]})});
  await expect(served.blocks).toHaveText(['"5,6"', '"b"']);
});

test("after any run of edits the page is what a fresh load shows", async ({served, page}) => {
  const blocks = [
    "text",
    "text ${1} and ${2}",
    "# head ${3}",
    "- a ${4}\n- b",
    "> ${1}",
    "<div class=card>",
    "</div>",
    "<p id=x>${5}</p>",
    "---",
    "| a |\n|-|\n| ${6} |",
    fence("7"),
    fence("display(8), display(9)", "js echo"),
    fence("1 +"),
    "${html`<b>1</b><i>2</i>`}"
  ];
  const pages = fc.sample(fc.array(fc.constantFrom(...blocks), {maxLength: 9}), {seed: 5, numRuns: 16});
  const fresh = await page.context().newPage();
  const settled = async (tab, i) => {
    await expect(tab.locator("main")).toContainText(`end ${i}.`);
    await expect(tab.locator(".observablehq--running")).toHaveCount(0);
    // Inline expressions are not marked while they run, and these wait for a library.
    await expect(tab.locator("main i")).toHaveCount(pages[i].filter((block) => block.includes("<i>")).length);
    // A cell that does not parse keeps its last output, dimmed.
    return tab.locator("main").evaluate((main) => {
      const copy = main.cloneNode(true);
      for (const old of copy.querySelectorAll(".observablehq--outdated > :not(.observablehq--error)")) old.remove();
      return copy.innerHTML;
    });
  };
  await served.open("start");
  for (const [i, parts] of pages.entries()) {
    served.edit([...parts, `end \${${i}}.`].join("\n\n"));
    const edited = await settled(page, i);
    await fresh.goto(served.url);
    expect(edited).toBe(await settled(fresh, i));
  }
});

test("a kept value stays with its own input, also in a form", async ({served, page}) => {
  const text = (name) => `const ${name} = view(Inputs.text({label: "${name}"}));\n`;
  const form = (label) => `const form = view(Inputs.form({q: Inputs.text({label: "${label}"})}));`;
  await served.open(fence(text("price") + form("old")));
  await page.getByLabel("price").fill("77");
  await page.getByLabel("old").fill("typed");
  served.edit(`${fence(text("tax") + text("price") + form("new"))}\n[\${tax}] [\${price}] [\${form.q}]`);
  await expect(served.main.locator("p")).toHaveText("[] [77] [typed]");
});

test("what a cell does to a workbook's lists is gone in its next run", async ({served}) => {
  const source = (n) => fence(`(await FileAttachment("a.xlsx").xlsx()).sheetNames.reverse().join("${n}")`);
  await served.open(source(1), {"a.xlsx": await xlsxFile({A: [[1]], B: [[1]]})});
  await expect(served.blocks).toHaveText('"B1A"');
  served.edit(source(2));
  await expect(served.blocks).toHaveText('"B2A"');
});
