// Runs the examples of the README and the manual, in a copy of the folder `examples`.
import {spawnSync} from "node:child_process";
import {chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync} from "node:fs";
import {dirname, join} from "node:path";
import MarkdownIt from "markdown-it";
import {root} from "../../scripts/setup.mjs";
import {fence, Folder} from "../support/folder.js";
import {expect, test} from "../support/served.js";

const docs = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)];
const tokensOf = (doc) => new MarkdownIt().parse(readFileSync(join(root, doc), "utf8"), {});
const copyExamples = (folder) =>
  cpSync(join(root, "examples"), folder.root, {
    recursive: true,
    filter: (path) => !/(\.observablehq|dist)$/.test(path)
  });

/** A folder in which `rangebook` is installed. */
function withInstalled(run) {
  const folder = new Folder({
    ".bin/rangebook": `#!/bin/sh\nexec "${process.execPath}" "${join(root, "dist/cli.mjs")}" "$@"`
  });
  copyExamples(folder);
  chmodSync(folder.file(".bin/rangebook"), 0o755);
  mkdirSync(folder.file("node_modules"));
  symlinkSync(root, folder.file("node_modules/rangebook"));
  const env = {...process.env, FORCE_COLOR: undefined, PATH: `${folder.file(".bin")}:${process.env.PATH}`};
  try {
    run(folder, (command) => spawnSync("sh", ["-c", command], {cwd: folder.root, env, encoding: "utf8"}));
  } finally {
    folder.remove();
  }
}

test.use({sharedCache: true});

for (const doc of docs) {
  const tokens = tokensOf(doc);
  for (const [i, {type, info, content, map}] of tokens.entries()) {
    const name = `${doc}:${map?.[0] + 1}`;
    if (type !== "fence") continue;
    if (info === "console") {
      test(`${name} prints what it says`, () =>
        withInstalled((folder, shell) => {
          for (const [, command, output] of content.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
            const {stdout, stderr} = shell(command);
            expect(stdout + stderr).toBe(output);
          }
        }));
    } else if (info === "js" && content.includes('"rangebook/xlsx"')) {
      test(`${name} runs in Node`, () =>
        withInstalled((folder, shell) => {
          folder.add({"example.mjs": content});
          expect(shell(`"${process.execPath}" example.mjs`)).toMatchObject({
            status: 0,
            stdout: expect.stringContaining("North")
          });
        }));
    } else if (info === "md" || (info === "js" && !content.includes("export default"))) {
      test(`${name} runs as a page`, async ({served}) => {
        test.setTimeout(300_000);
        const shown = /^This shows “(.*?)”/s.exec(tokens[i + 2]?.content ?? "")?.[1];
        copyExamples(served.folder);
        await served.open(
          `${info === "md" ? content : fence(content)}\n\n\${report("started", true) ?? ""}`,
          {},
          {path: "doc.md"}
        );
        await served.reported("started");
        if (shown) await expect(served.main).toContainText(shown, {timeout: 240_000});
        await expect(served.page.locator(".observablehq--running")).toHaveCount(0);
        await expect(served.errors).toHaveCount(0);
      });
    }
  }
}

test("every link in the docs leads to a file, and to a heading in it", () => {
  const slug = (text) =>
    text
      .toLowerCase()
      .replace(/[^\w\s-]/g, "")
      .replace(/\s/g, "-");
  const broken = docs.flatMap((doc) =>
    tokensOf(doc)
      .flatMap(({children}) => children ?? [])
      .map((token) => token.attrGet("href") ?? token.attrGet("src"))
      .filter((href) => {
        if (!href || /^https:/.test(href)) return false;
        const [path, heading] = href.split("#");
        const target = path ? join(dirname(doc), path) : doc;
        if (!existsSync(join(root, target))) return true;
        return (
          heading &&
          !tokensOf(target).some(
            (token, i, all) => token.type === "heading_open" && slug(all[i + 1].content) === heading
          )
        );
      })
      .map((href) => `${doc}: ${href}`)
  );
  expect(broken).toEqual([]);
});
