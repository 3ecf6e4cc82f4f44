import {existsSync} from "node:fs";
import {xlsxFile} from "../support/data-files.js";
import {expect, test} from "../support/editor.js";
import {fence} from "../support/folder.js";

test.use({editorOptions: {trust: true}});

test("nothing of an untrusted project runs, the preview says why, and trust starts it", async ({editor, page}) => {
  const files = {
    "observablehq.config.js":
      'import {writeFileSync} from "node:fs";\nwriteFileSync(new URL("config-ran", import.meta.url), "");\nexport default {};',
    "src/a.md":
      '# Title\n\n<script>window.ran = 1</script>\n<script src="a.js"></script>\n\n<img src="data:," onerror="window.ran = 1"> ![](a.png) <iframe srcdoc="<script>parent.ran = 1</script>"></iframe>\n' +
      fence('window.ran = 1;\ndisplay((await FileAttachment("a.xlsx").xlsx("Fruit")).length);'),
    "src/a.js": "window.ran = 1;",
    "src/a.png.sh": "echo > loader-ran",
    "src/a.xlsx": await xlsxFile()
  };
  await editor.start({files, open: "src/a.md"});
  const preview = await editor.openPreview();
  await expect(preview.getByRole("status")).toContainText("This workspace is not trusted");
  await expect(preview.locator("h1")).toHaveText("Title");
  // The picker reads no code, so it works. By the time it shows cells, anything that was going to run has.
  await page.locator(".codelens-decoration a").getByText("Pick range").click();
  await expect(preview.locator('[data-ref="A2"]')).toHaveText("apple");
  expect(await preview.locator("body").evaluate(() => window.ran)).toBeUndefined();
  await editor.command("Rangebook: Build Site");
  await expect(editor.notifications).toContainText("it needs a trusted workspace");
  const ran = () => ["config-ran", "loader-ran"].map((name) => existsSync(editor.folder.file(name)));
  expect(ran()).toEqual([false, false]);

  await editor.command("Workspaces: Manage Workspace Trust");
  await page
    .getByRole("button", {name: /^Trust\b(?!.*Parent)/})
    .first()
    .click();
  await expect(page.getByText("You trust this folder")).toBeVisible();
  await editor.command("View: Close Editor");
  await expect(editor.preview.locator(".observablehq--block")).toContainText("3");
  await expect.poll(ran).toEqual([true, true]);
});
