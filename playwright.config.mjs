import {defineConfig} from "@playwright/test";
import {chromiumOptions} from "./scripts/chromium.mjs";

export default defineConfig({
  reporter: "list",
  workers: process.env.CI ? 2 : 1,
  forbidOnly: Boolean(process.env.CI),
  timeout: 120_000,
  expect: {timeout: Number(process.env.EXPECT_TIMEOUT ?? 30_000)},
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
