import {join} from "node:path";
import {root} from "../../scripts/setup.mjs";
import {expect, test} from "../support/editor.js";
import {forDevelopment} from "../support/workbench.js";

test.use({editorOptions: forDevelopment});

test("the extension-host suite passes", async ({editor, page}) => {
  const log = [];
  let status;
  await page.exposeFunction("codeAutomationLog", (_type, args) => log.push(args.join(" ")));
  await page.exposeFunction("codeAutomationExit", (code) => (status = code));
  await editor.start({
    payload: [
      ["extensionDevelopmentPath", editor.remote(root.replace(/\/$/, ""))],
      ["extensionTestsPath", editor.remote(join(root, "test/host/suite.cjs"))]
    ]
  });
  await expect.poll(() => status, {timeout: 100_000}).toBeDefined();
  expect(status, log.join("\n")).toBe(0);
});
