import {defineConfig} from "@playwright/test";
import {chromiumOptions} from "./scripts/chromium.mjs";

export default defineConfig({
  reporter: "list",
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  timeout: 180_000,
  expect: {timeout: 45_000},
  use: {
    launchOptions: chromiumOptions(),
    viewport: {width: 1440, height: 900},
    screenshot: "only-on-failure",
    actionTimeout: 30_000
  },
  projects: [
    {name: "browser", testDir: "test/browser"},
    {name: "editor", testDir: "test/editor"}
  ]
});
