// Runs the extension-host suite in desktop VS Code, which this downloads.
import {mkdtempSync, readFileSync, rmSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {node, root} from "./setup.mjs";

node("scripts/build.mjs");
const {runTests} = await import("@vscode/test-electron");
const {engines} = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const workspace = mkdtempSync(join(tmpdir(), "rangebook-"));
try {
  await runTests({
    version: process.env.VSCODE_VERSION ?? engines.vscode.slice(1),
    extensionDevelopmentPath: root,
    extensionTestsPath: join(root, "test", "host", "suite.cjs"),
    launchArgs: [workspace, "--disable-extensions", "--disable-workspace-trust"]
  });
} finally {
  rmSync(workspace, {recursive: true, force: true});
}
