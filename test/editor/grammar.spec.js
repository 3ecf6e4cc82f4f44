// The grammars, run by the editor's tokenizer together with the editor's own. No window is needed.
import {readdirSync, readFileSync} from "node:fs";
import {createRequire} from "node:module";
import {join} from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import {installCodeServer} from "../../scripts/code-server.mjs";
import {root} from "../../scripts/setup.mjs";
import {expect, test} from "@playwright/test";

let grammar;

test.beforeAll(async () => {
  const builtIn = join(installCodeServer().entry, "../../../lib/vscode/extensions");
  const folders = [
    ...readdirSync(builtIn)
      .filter((name) => /^(markdown|javascript|typescript|html|css|sql)/.test(name))
      .map((name) => join(builtIn, name)),
    root
  ];
  const grammars = folders.flatMap((folder) => {
    const {contributes} = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    return (contributes.grammars ?? []).map((entry) => ({...entry, path: join(folder, entry.path)}));
  });
  await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    // As the editor does: first what is injected into `text`, then `text.html`, and so on.
    getInjections: (scope) =>
      scope
        .split(".")
        .flatMap((_, i, parts) =>
          grammars
            .filter(({injectTo}) => injectTo?.includes(parts.slice(0, i + 1).join(".")))
            .map(({scopeName}) => scopeName)
        ),
    async loadGrammar(scope) {
      const path = grammars.find(({scopeName}) => scopeName === scope)?.path;
      return path && textmate.parseRawGrammar(readFileSync(path, "utf8"), path);
    }
  });
  grammar = await registry.loadGrammar("text.html.markdown");
});

/** The scopes of the word `here`. */
function scopesIn(text) {
  let stack = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const {tokens, ruleStack} = grammar.tokenizeLine(line, stack);
    const at = line.indexOf("here");
    if (at >= 0) return tokens.find(({endIndex}) => endIndex > at).scopes.join(" ");
    stack = ruleStack;
  }
}

test("inline expressions are JavaScript wherever they run", () => {
  for (const text of [
    "a ${here} and ${b} c",
    "${here} and ${b} c",
    "**${a[here] * 2}** and ${b}",
    "*${a * here}*",
    "- a ${here} ${b}",
    "> 1. ${here} ${b}",
    "# ${here}",
    "a\n${here}",
    "<div>\n      ${here}\n</div>",
    "| a |\n|-|\n| ${here} |",
    "<div>\n  ${here}\n</div>",
    "${f({\n  a: `}`,\n  b: here\n})}",
    "```sql id=a\nSELECT ${here}\n```",
    "```html echo\n<p title=${here}>\n```",
    "```mermaid\ngraph ${here}\n```"
  ])
    expect.soft(scopesIn(text), text).toMatch(/meta.embedded.inline.javascript.* variable.other/);
});

test("all else keeps its colours", () => {
  for (const text of [
    "\\${here}",
    "`${here}`",
    "a `b ${here}`",
    "<!-- ${here} -->",
    '<p title="${here}">',
    "```sh\n${here}\n```",
    "${f(\n\nhere",
    "${a} here",
    "    ${here}"
  ])
    expect.soft(scopesIn(text), text).not.toContain("inline.javascript");
  for (const [text, scope] of [
    ["**${a[b]} here**", "markup.bold"],
    ["${a} **here**", "markup.bold"],
    ["${a} [here](b)", "string.other.link"],
    ["${a}\n# here", "markup.heading"],
    ["${a}\n- here", "markup.list"],
    ["a $here$ b", "markup.math"],
    ["${a}\n```js echo\nhere\n```", "meta.embedded.block.javascript"],
    ["- ```tsx run=false\n  f(<here />)\n  ```", "entity.name.tag.tsx"],
    ["```sql id=here display\n```", "string.unquoted.rangebook"],
    ["```js\na\n```\nhere", "meta.paragraph"]
  ])
    expect.soft(scopesIn(text), text).toContain(scope);
});
