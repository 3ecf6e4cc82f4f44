// What is published: the npm package, installed outside the checkout, and the VSIX. `npm test` has built both.
import {execFileSync} from "node:child_process";
import {readFileSync} from "node:fs";
import {join} from "node:path";
import {unzipSync} from "fflate";
import {expect, onTestFinished, test} from "vitest";
import {npm, root} from "../../scripts/setup.mjs";
import {fence, Folder} from "../support/folder.js";

test("the packed command line and rangebook/xlsx work on their own", {timeout: 240_000}, () => {
  const folder = new Folder({
    "package.json": '{"type": "module"}',
    "sales.xlsx": readFileSync(join(root, "examples/sales.xlsx")),
    "index.md": fence('const rows = await FileAttachment("sales.xlsx").xlsx("Sale");'),
    "read.ts":
      'import {Workbook} from "rangebook/xlsx";\nexport const names: string[] = (await Workbook.load(new Uint8Array())).sheetNames;'
  });
  onTestFinished(() => folder.remove());
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => name !== "npm_config_local_prefix"));
  const run = (command, ...args) =>
    execFileSync(command, args, {cwd: folder.root, env, encoding: "utf8", stdio: "pipe"});
  // A copy with no scripts is packed, so that dist is not built anew under the other tests.
  const {scripts, ...manifest} = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  folder.add({"source/package.json": JSON.stringify(manifest)});
  run("cp", "-R", join(root, "dist"), "source/dist");
  npm(["install", "--prefer-offline", run("npm", "pack", "./source", "--silent").trim()], {
    cwd: folder.root,
    env,
    stdio: "pipe"
  });
  folder.remove("source");

  const rangebook = (...args) => run(folder.file("node_modules/.bin/rangebook"), ...args);
  expect(JSON.parse(rangebook("sheet", "sales.xlsx", "--range", "B4:C5", "--headers", "--format", "json"))).toEqual([
    {Month: "2024-01-01T00:00:00.000Z", Region: "North"}
  ]);
  expect(() => rangebook("check", "index.md")).toThrow(
    expect.objectContaining({status: 1, stdout: expect.stringMatching(/^index\.md:3:\d+: error: Sheet not found/)})
  );
  const program =
    'import {Workbook} from "rangebook/xlsx"; import {readFileSync} from "node:fs"; console.log((await Workbook.load(readFileSync("sales.xlsx"))).sheetNames.join())';
  expect(run(process.execPath, "--input-type=module", "-e", program)).toBe("Sales,Costs,Targets\n");
  expect(
    run(
      process.execPath,
      join(root, "node_modules/typescript/bin/tsc"),
      "--noEmit",
      "--strict",
      "--module",
      "nodenext",
      "read.ts"
    )
  ).toBe("");
});

test("the VSIX is under 20 MB, and has licences but no sources or maps", () => {
  const bytes = readFileSync(join(root, "rangebook.vsix"));
  const names = [];
  const [licences] = Object.values(
    unzipSync(bytes, {filter: ({name}) => names.push(name) && name.endsWith("THIRD-PARTY-LICENSES.txt")})
  );
  expect(bytes.length).toBeLessThan(20e6);
  expect(
    names.filter((name) => /\.map$|^extension\/(src|test|scripts|docs|node_modules)\/|\/\.observablehq\//.test(name))
  ).toEqual([]);
  for (const name of ["exceljs", "d3-array", "@observablehq/plot", "markdown-it", "typescript", "katex"])
    expect(new TextDecoder().decode(licences)).toContain(`\n${name} `);
});
