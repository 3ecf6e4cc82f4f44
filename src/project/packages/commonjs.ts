// The ES modules that stand between CommonJS and the rest of a page.
import {readFile} from "node:fs/promises";
import {dirname} from "node:path";
import {init, parse} from "cjs-module-lexer";

/** As in Node, a converted module exports its whole `module.exports` under this name. */
export const wholeExport = "module.exports";

export type Resolve = (path: string, folder: string) => Promise<string | undefined>;

/** The source of an ES module that exports what `file` does, or undefined if that is an ES module itself. */
export async function wrapCommonJs(file: string, resolve: Resolve): Promise<string | undefined> {
  await init();
  const names = await exportedNames(file, resolve, new Set());
  if (!names) return undefined;
  const named = [...new Set(names)].filter(
    (name) => name !== "default" && name !== "__esModule" && /^[\w$]+$/.test(name)
  );
  return [
    `const whole = require(${JSON.stringify(file)});`,
    `export {whole as "${wholeExport}"};`,
    `export default whole?.__esModule && "default" in whole ? whole.default : whole;`,
    ...named.map((name, i) => `const e${i} = whole?.["${name}"]; export {e${i} as "${name}"};`)
  ].join("\n");
}

async function exportedNames(file: string, resolve: Resolve, seen: Set<string>): Promise<string[] | undefined> {
  if (file.endsWith(".json") || seen.has(file)) return [];
  if (!/\.c?js$/.test(file)) return undefined;
  seen.add(file);
  const lexed = lex(await readFile(file, "utf8"));
  if (!lexed) return undefined;
  const names = [...lexed.exports];
  for (const path of lexed.reexports.filter((path) => path.startsWith("."))) {
    const other = await resolve(path, dirname(file));
    if (other) names.push(...((await exportedNames(other, resolve, seen)) ?? []));
  }
  return names;
}

export async function isClassicScript(file: string): Promise<boolean> {
  await init();
  return lex(await readFile(file, "utf8")) !== undefined;
}

function lex(code: string): ReturnType<typeof parse> | undefined {
  try {
    return parse(code);
  } catch (error) {
    // Any other complaint is the lexer's own limit; esbuild will say if the code is at fault.
    return (error as {code?: string}).code === "ERR_LEXER_ESM_SYNTAX" ? undefined : {exports: [], reexports: []};
  }
}

/** The source of a module whose `required()` gives what `require` should for another package. */
export function requireAdapter(specifier: string): string {
  return `import * as module from ${JSON.stringify(specifier)};
export function required() {
  const all = {...module};
  if ("${wholeExport}" in all) return all["${wholeExport}"];
  if (all.__failure) throw new Error(all.__failure);
  const named = {__esModule: true, ...all};
  // Its CommonJS build would have been the function itself.
  if (typeof all.default === "function") return new Proxy(all.default, {get: (target, key) => (Object.hasOwn(named, key) ? named[key] : target[key])});
  return Object.keys(all).join() === "default" ? {...all.default, ...named} : named;
}`;
}
