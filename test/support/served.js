// The Playwright fixture `served`: pages in a real browser, through `rangebook preview`. Run `npm run build` first.
import {spawn} from "node:child_process";
import {once} from "node:events";
import {join} from "node:path";
import {test as base, expect} from "@playwright/test";
import {root} from "../../scripts/setup.mjs";
import {Folder} from "./folder.js";

export {expect};

export class Served {
  log = "";

  constructor(page, folder) {
    this.folder = folder;
    this.page = page;
    this.main = page.locator("main");
    this.errors = page.locator(".observablehq--error");
    this.blocks = page.locator(".observablehq--block");
  }

  async start({env} = {}) {
    const args = [join(root, "dist", "cli.mjs"), "preview", this.folder.root, "--port", "0"];
    this.child = spawn(process.execPath, args, {env: {...process.env, ...env}});
    this.child.stderr.on("data", (text) => (this.log += text));
    const [line] = await Promise.race([
      once(this.child.stdout, "data"),
      once(this.child, "exit").then(() => Promise.reject(new Error(this.log)))
    ]);
    this.url = /http\S+/.exec(line)[0];
  }

  /** Shows `markdown` as index.md, among `files`. */
  async open(markdown, files = {}, {path = "index.md", env} = {}) {
    this.folder.add({[path]: markdown, ...files});
    if (!this.child) await this.start({env});
    await this.page.goto(
      this.url +
        path
          .replace(/^src\//, "")
          .split("/")
          .map(encodeURIComponent)
          .join("/")
    );
  }

  edit(markdown, path = "index.md") {
    this.folder.add({[path]: markdown});
  }

  /** Waits for what the page's cells passed to `report(name, value)`, and fails at once on an error in a cell. */
  async reported(name, {timeout = 60_000} = {}) {
    const found = await this.page.waitForFunction(
      (name) =>
        document.querySelector(".observablehq--error")?.textContent ??
        (name in window.reports && [window.reports[name]]),
      name,
      {timeout}
    );
    const result = await found.jsonValue();
    if (typeof result === "string") throw new Error(result);
    return result[0];
  }

  async stop() {
    if (this.child?.exitCode === null && this.child.kill()) await once(this.child, "exit");
    this.child = undefined;
  }
}

export const test = base.extend({
  /** One folder for all tests that set `sharedCache`, so that a heavy package is fetched once. */
  sharedFolder: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const folder = new Folder();
      await use(folder);
      folder.remove();
    },
    {scope: "worker"}
  ],
  sharedCache: [false, {option: true}],
  async served({page, sharedCache, sharedFolder}, use) {
    await page.addInitScript(() => {
      window.reports = {};
      window.report = (name, value) => void (window.reports[name] = value);
    });
    const served = new Served(page, sharedCache ? sharedFolder : new Folder());
    await use(served);
    await served.stop();
    if (!sharedCache) served.folder.remove();
  }
});
