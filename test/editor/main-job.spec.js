import {readFileSync} from "node:fs";
import {expect, test} from "../support/editor.js";

const example = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url));
const files = {"index.md": example("index.md"), "sales.xlsx": example("sales.xlsx")};
const original = String(files["index.md"]);

test("a dragged range reaches the chart, then the source, and one undo takes it back", async ({editor, page}) => {
  await editor.start({files, open: "index.md"});
  const preview = await editor.openPreview();
  // Each line of the chart has a point for each of its rows.
  const points = () =>
    preview
      .locator("[aria-label=line] > path")
      .evaluateAll((paths) => paths.map((path) => path.getAttribute("d").split("L").length));
  await expect.poll(points).toEqual([24, 24, 24]);

  await page.locator(".codelens-decoration a").getByText("Pick range").click();
  await expect(preview.locator('[data-ref="B4"]')).toHaveAttribute("aria-selected", "true");
  await editor.drag("B4", "F10");
  await expect.poll(points).toEqual([2, 2, 2]);
  await expect(editor.source).toContainText('"B4:F76"');
  await expect(page.locator(".tab.dirty")).toHaveCount(0);

  await page.keyboard.press("Enter");
  await expect(preview.getByRole("grid")).toHaveCount(0);
  expect(await editor.save("index.md")).toBe(original.replace('"B4:F76"', '"B4:F10"'));
  await expect(preview.locator("main")).toContainText("These 6 rows add up to");
  expect(await points()).toEqual([2, 2, 2]);

  await page.keyboard.press("Control+z");
  await expect.poll(points).toEqual([24, 24, 24]);
  expect(await editor.save("index.md")).toBe(original);
});
