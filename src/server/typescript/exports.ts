import type {Identifier, Literal} from "acorn";
import {parseModuleScript, type Script} from "../../page/script";
import type {Modules} from "./modules";

const parsed = new WeakMap<Modules, Map<string, {text: string; script: Script}>>();

/** The names that a local module exports when it runs. Undefined if its source does not tell them all. */
export function exportsOf(
  modules: Modules,
  specifier: string,
  from: string,
  seen = new Set<string>()
): string[] | undefined {
  const file = modules.resolve(specifier, from);
  if (!file?.startsWith("/root/")) return undefined;
  if (seen.has(file)) return [];
  seen.add(file);
  const {program, declarations, error} = scriptOf(modules, file);
  if (error) return undefined;
  const names: string[] = [];
  for (const node of program.body) {
    if (node.type === "ExportDefaultDeclaration") names.push("default");
    else if (node.type === "ExportNamedDeclaration") {
      const declared = declarations.filter(({start}) => node.start <= start && start < node.end);
      names.push(...declared.map(({name}) => name), ...node.specifiers.map(({exported}) => nameOf(exported)));
    } else if (node.type === "ExportAllDeclaration" && node.exported) names.push(nameOf(node.exported));
    else if (node.type === "ExportAllDeclaration") {
      const others = exportsOf(modules, String(node.source.value), file, seen);
      if (!others) return undefined;
      names.push(...others.filter((name) => name !== "default"));
    }
  }
  return [...new Set(names)];
}

function scriptOf(modules: Modules, file: string): Script {
  if (!parsed.has(modules)) parsed.set(modules, new Map());
  const [known, text] = [parsed.get(modules)!, modules.read(file)!];
  const mode = (["ts", "tsx", "jsx"] as const).find((mode) => file.endsWith(mode)) ?? "js";
  if (known.get(file)?.text !== text) known.set(file, {text, script: parseModuleScript(text, mode)});
  return known.get(file)!.script;
}

function nameOf(node: Identifier | Literal): string {
  return node.type === "Identifier" ? node.name : String(node.value);
}
