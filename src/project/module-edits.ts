import type {ImportReference} from "../page/dependencies";
import type {TextEdit} from "../page/excerpt";
import {importedNames} from "../page/transpile";
import type {LocalModule} from "./local-modules";
import {wholeExport} from "./packages/commonjs";
import {relativeUrl, resolvePath} from "./paths";

/** Where one of a module's imports leads. A URL has no path, and stays as written. */
export interface ImportTarget {
  path?: string;
  commonjs?: boolean;
}

/** The edits that make a local module work from `path` in the store. They keep its lines. */
export function moduleEdits(
  {path: source, code, script}: LocalModule,
  path: string,
  targets: ImportTarget[]
): TextEdit[] {
  // FileAttachment cannot tell who calls it, so a module's paths are written from the source root.
  const edits = script.files.map(({start, end, path}) => ({
    start,
    end,
    text: JSON.stringify(resolvePath(source, path))
  }));
  script.imports.forEach((reference, i) => {
    const target = targets[i];
    if (!target.path) return;
    const url = JSON.stringify(relativeUrl(path, target.path));
    const statement = replacement(reference, target, url);
    const {start, end} = statement === undefined ? reference : reference.node;
    edits.push({start, end, text: (statement ?? url) + code.slice(start, end).replace(/[^\n]/g, "")});
  });
  return edits;
}

/** A new text for the whole statement or call, where a new URL is not enough. */
function replacement(
  {kind, node, start}: ImportReference,
  {path, commonjs}: ImportTarget,
  url: string
): string | undefined {
  if (kind === "resolve") return `new URL(${url}, import.meta.url).href`;
  const json = path!.endsWith(".json");
  if (kind === "dynamic")
    return path!.endsWith(".css") ? "Promise.resolve({})" : json ? `import(${url}, {with: {type: "json"}})` : undefined;
  if (node.type !== "ImportDeclaration") return undefined;
  if (path!.endsWith(".css")) return ";";
  const names = importedNames(node);
  if (!json && !(commonjs && names.some(([name]) => name !== "default"))) return undefined;
  // The names that CommonJS exports cannot all be known before it runs.
  const module = `__module${start}`;
  const whole = json ? `${module}.default` : `${module}["${wholeExport}"]`;
  const valueOf = (name?: string): string =>
    name === undefined
      ? `{...${whole}, default: ${module}.default}`
      : name === "default"
        ? `${module}.default`
        : `${whole}[${JSON.stringify(name)}]`;
  return `import * as ${module} from ${url}${json ? ' with {type: "json"}' : ""}; ${names.map(([name, local]) => `const ${local} = ${valueOf(name)};`).join(" ")}`;
}
