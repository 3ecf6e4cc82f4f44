import {existsSync} from "node:fs";
import {xlsxFile} from "../support/data-files.js";
import {expect, test} from "../support/editor.js";
import {fence} from "../support/folder.js";

test("it follows typing, leads from an error to its line, and follows the theme and the disk", async ({
  editor,
  page
}) => {
  const source = `# Title\n${fence("const a = 1")}${fence('const word = view(Inputs.text({label: "Word"}));')}\n\${a} \${word} \${dark} \${(await FileAttachment("a.xlsx").xlsx(0))[0].A}\n`;
  await editor.start({files: {"a.md": source, "a.xlsx": await xlsxFile({S: [["old"]]})}, open: "a.md"});
  await editor.focusSource();
  await expect(async () => {
    await page.keyboard.press("Control+k");
    await page.keyboard.press("r");
    await expect(page.getByRole("tab", {name: /Preview a\.md/})).toBeVisible({timeout: 15_000});
  }).toPass();
  const {preview} = editor;
  const sentence = preview.locator("main p");
  await preview.getByLabel("Word").fill("kept");
  await expect(sentence).toHaveText("1 kept false old");

  await editor.goTo(4, 12);
  await page.keyboard.type(" +");
  await expect(preview.locator(".observablehq--error")).toContainText("Line 4 SyntaxError");
  await editor.goTo(1);
  await preview.locator(".observablehq--error").click();
  await expect(page.locator("#status\\.editor\\.selection")).toContainText("Ln 4,");
  await page.keyboard.press("End");
  await page.keyboard.type(" 41");
  await expect(sentence).toHaveText("42 kept false old");
  expect(editor.folder.read("a.md")).toBe(source);

  editor.folder.replace("a.xlsx", await xlsxFile({S: [["new"]]}));
  await expect(sentence).toHaveText("42 kept false new");
  editor.folder.add({".vscode/settings.json": '{"workbench.colorTheme": "Default High Contrast"}'});
  await expect(sentence).toHaveText("42 kept true new");
  await expect(preview.locator("html")).toHaveCSS("background-color", "rgb(0, 0, 0)");
});

test("it scrolls with the editor both ways, and comes back after a reload", async ({editor, page}) => {
  const source = Array.from({length: 80}, (_, i) => `## Part ${i}\n\n\${${i}}\n`).join("\n");
  // Not through `open`: an address that names a file makes the editor forget its other tabs on a reload.
  await editor.start({files: {"a.md": source}, settings: {"editor.stickyScroll.enabled": false}});
  await editor.open("a.md");
  const preview = await editor.openPreview();
  const part = (n) => preview.getByRole("heading", {name: `Part ${n}`, exact: true});
  await editor.goTo(161);
  await expect(part(38)).toBeInViewport();
  await expect(part(20)).not.toBeInViewport();
  await part(38).hover();
  await part(60).evaluate((heading) => heading.scrollIntoView());
  await expect(editor.source).toContainText("Part 61");
  await expect(editor.source).not.toContainText("Part 55");
  await expect(part(61)).toBeInViewport();

  await Promise.all([page.waitForEvent("load"), editor.command("Developer: Reload Window")]);
  await expect(editor.preview.locator("main p").last()).toHaveText("79");
  await expect(part(61)).toBeInViewport();
});

test("with onSave only saved text runs, and Restart Preview starts afresh", async ({editor, page}) => {
  await editor.start({
    files: {"a.md": "${(window.runs = (window.runs ?? 0) + 1)} ${1}\n"},
    open: "a.md",
    settings: {"rangebook.preview.update": "onSave"}
  });
  const preview = await editor.openPreview();
  await expect(preview.locator("main")).toHaveText("1 1");
  await editor.goTo(2);
  await page.keyboard.type("${(window.typed ??= []).push(2)} done");
  await expect(editor.source).toContainText("done");
  await preview.locator("body").evaluate(() => (window.runs = 10));
  await editor.command("Rangebook: Restart Preview");
  await expect
    .poll(() =>
      editor.preview
        .locator("body")
        .evaluate(() => window.runs)
        .catch(() => 0)
    )
    .toBe(1);
  await expect(editor.preview.locator("main")).toHaveText("1 1");
  await editor.save("a.md");
  await expect(editor.preview.locator("main")).toHaveText("1 1 1 done");
});

test("a loop that is being typed is stopped on its line", async ({editor, page}) => {
  await editor.start({
    files: {"a.md": `${fence("let i = 0;\n")}\n\${"alive"}`},
    open: "a.md",
    settings: {"rangebook.preview.loopSeconds": 0.5}
  });
  const preview = await editor.openPreview();
  await editor.goTo(4);
  await page.keyboard.type("while (true) {}");
  await expect(preview.locator(".observablehq--error")).toHaveText(
    /^Line 4 RangeError: This loop was stopped after 0.5 s/
  );
  await expect(preview.locator("main p")).toHaveText("alive");
});

test("links lead to other pages and out to the browser, but never to commands", async ({editor, page, context}) => {
  const files = {
    "a.md":
      "[next](d/b%20%23#end) [web](https://example.test/x) [run](command:workbench.action.closeAllEditors) [gone](nothing)",
    "d/b #.md": "# B\n\n[home](/a.md)\n\n<div style='height: 3000px'></div>\n\n## End"
  };
  await editor.start({files, open: "a.md"});
  const preview = await editor.openPreview();
  await preview.getByRole("link", {name: "run"}).click();
  await expect(editor.notifications).toContainText("A preview does not follow command: links.");
  await preview.getByRole("link", {name: "gone"}).click();
  await expect(editor.notifications).toContainText("Page not found: nothing");
  await context.route("https://example.test/*", (route) => route.fulfill({body: "web"}));
  const opened = context.waitForEvent("page");
  await preview.getByRole("link", {name: "web"}).click();
  const confirm = page.getByRole("dialog").getByRole("button", {name: "Open", exact: true});
  const tab = await Promise.race([
    opened,
    confirm.click().then(
      () => opened,
      () => opened
    )
  ]);
  await expect(tab).toHaveURL("https://example.test/x");
  await tab.close();
  await preview.getByRole("link", {name: "next"}).click();
  await expect(page.getByRole("tab", {name: /Preview b #\.md/})).toBeVisible();
  await expect(editor.preview.getByRole("heading", {name: "End"})).toBeInViewport();
  await expect(editor.source).toContainText("[home]");
});

test("several previews run at once, each in its own folder of a multi-root workspace", async ({editor, page}) => {
  const source = 'import {word} from "/m.js";\ndisplay(word + await FileAttachment("/数 #1 100%.txt").text());';
  const roots = ["one #1", "двa 50%"];
  const files = Object.fromEntries(
    roots.flatMap((root, i) => [
      [`${root}/p${i}.md`, fence(source)],
      [`${root}/m.js`, `export const word = "m${i}";`],
      [`${root}/数 #1 100%.txt`, ` t${i}`]
    ])
  );
  files["all.code-workspace"] = JSON.stringify({
    folders: roots.map((path) => ({path})),
    settings: {"workbench.editor.enablePreview": false}
  });
  await editor.start({files, workspace: "all.code-workspace", open: `${roots[0]}/p0.md`});
  await expect((await editor.openPreview()).locator("main")).toHaveText('"m0 t0"');
  await editor.focusSource();
  await editor.open("p1.md");
  await expect(page.getByRole("tab", {name: /^p1\.md/})).toBeVisible();
  await expect((await editor.openPreview()).locator("main")).toHaveText('"m1 t1"');
  editor.folder.add({[`${roots[0]}/m.js`]: 'export const word = "changed";'});
  await page.getByRole("tab", {name: /Preview p0\.md/}).click();
  await expect(editor.preview.locator("main")).toHaveText('"changed t0"');
});

test("New Notebook draws a chart while untitled, and its preview follows it to a file", async ({editor, page}) => {
  await editor.start({files: {"a.txt": ""}});
  await editor.command("Rangebook: New Notebook");
  await expect(editor.preview.locator("main p").last()).toHaveText("There are 152 Adelie penguins in the sample.");
  await expect(editor.preview.locator("[aria-label=dot] circle")).toHaveCount(151);
  await editor.focusSource();
  await page.keyboard.press("Control+s");
  const name = page.locator(".quick-input-widget input[type=text]");
  await expect(name).toHaveValue(/\.md$/);
  await name.fill(editor.folder.file("saved.md"));
  await expect(async () => {
    await page.keyboard.press("Enter");
    await expect.poll(() => existsSync(editor.folder.file("saved.md")), {timeout: 3000}).toBe(true);
  }).toPass();
  await expect(page.getByRole("tab", {name: /Preview saved\.md/})).toBeVisible();
  await expect(editor.preview.locator("[aria-label=dot] circle")).toHaveCount(151);
});
