import {spawnSync} from "node:child_process";
import {readFileSync} from "node:fs";
import {resolve} from "node:path";
import {afterAll, expect, test} from "vitest";
import {fence, Folder} from "../../support/folder.js";
import {files, head} from "../server/shop.js";

const folder = new Folder({
  ...files,
  "made.csv.py": "",
  "bundle.zip.sh": "",
  "idioms.md": readFileSync("test/unit/server/idioms.md"),
  "warned.md": head + fence("sales[0].Regoin"),
  "site/README.md": fence("unknown"),
  "site/draft.md": fence("display(unknown)"),
  "site/deep/bad.md": `\ufeff😀 \${display(slaes)}\r\n${fence('FileAttachment("/\\x1b.csv")')}`,
  "site/.vscode/settings.json": '// Ours.\n{"rangebook.notebooks": {"draft.md": false}}'
});
afterAll(() => folder.remove());

function check(...args) {
  const options = {cwd: folder.root, encoding: "utf8"};
  const {status, stdout, stderr} = spawnSync(process.execPath, [resolve("dist/cli.mjs"), "check", ...args], options);
  return {status, lines: (stdout + stderr).split("\n").filter(Boolean)};
}

test("a correct page has no warnings", () => {
  expect(check("idioms.md")).toEqual({status: 0, lines: []});
  const {status, lines} = check(resolve("examples"));
  expect([status, lines.filter((line) => !line.includes(": info: "))]).toEqual([0, []]);
});

test("a warning is printed, and is no failure", () => {
  const lines = ['warned.md:11:10: warning: The data has no column "Regoin". Did you mean "Region"?'];
  expect(check("warned.md")).toEqual({status: 0, lines});
});

test("a folder's notebooks are checked, and any page that is named", () => {
  expect(check("site", "site/README.md")).toEqual({
    status: 1,
    lines: [
      "site/deep/bad.md:1:14: error: slaes is not defined.",
      "site/deep/bad.md:4:16: error: File not found: /\\u001b.csv.",
      "site/README.md:3:1: error: unknown is not defined."
    ]
  });
});

test("a wrong path is an error", () => {
  expect(check("none.md")).toEqual({status: 1, lines: ["There is no page or folder at none.md."]});
  expect(check().lines).toEqual(["Name a page or a folder: rangebook check PATH…"]);
});
