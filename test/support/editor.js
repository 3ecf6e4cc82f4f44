// The Playwright fixture `editor`: a Workbench on the packaged extension. Run `npm run package` first.
import {test as base} from "@playwright/test";
import {startEditor, Workbench} from "./workbench.js";

export {expect} from "@playwright/test";

export const test = base.extend({
  /** Options of `startEditor`. Tests that set others get an editor of their own. */
  editorOptions: [{}, {scope: "worker", option: true}],
  server: [
    async ({editorOptions}, use) => {
      const server = await startEditor(editorOptions);
      await use(server);
      await server.stop();
    },
    {scope: "worker", timeout: 600_000}
  ],
  async editor({page, server}, use) {
    const workbench = new Workbench(page, server);
    await use(workbench);
    // Closing the window properly ends its extension host, which would otherwise wait for it to come back.
    await page.goto("about:blank").catch(() => {});
    workbench.folder.remove();
  }
});
