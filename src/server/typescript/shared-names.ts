import type TypeScript from "typescript";
import type {Cell} from "../../page/cell";
import {pageSpan} from "../../page/excerpt";
import type {Name} from "../../page/names";
import type {Script} from "../../page/script";
import {ts} from "./compiler";

/** A name that a cell gives to the whole page. The span is that of its declaration in the page. */
export interface SharedName extends Name {
  cell: Cell;
  /** Set for a type: its parameters as they are declared, and as they are passed on. */
  type?: {parameters: string; arguments: string};
}

const declaredTypes = new WeakMap<Script, Omit<SharedName, "cell">[]>();

export function sharedNames(cell: Cell): SharedName[] {
  const values = cell.declarations.map((name) => ({...name, cell}));
  if (cell.mode !== "ts" && cell.mode !== "tsx") return values;
  if (!declaredTypes.has(cell.script)) declaredTypes.set(cell.script, findTypes(cell));
  return [
    ...values,
    ...declaredTypes.get(cell.script)!.map((type) => ({...type, ...pageSpan(cell.source, type), cell}))
  ];
}

/** The start of a global declaration of the name, and the rest that follows the name itself. */
export function declareShared({name, cell, type, start}: SharedName, module: string): [string, string] {
  const source = `import(${JSON.stringify(module)}).${name}`;
  if (type) return ["type ", `${type.parameters} = ${source}${type.arguments};\n`];
  return [`${commentOn(cell, start)}declare const `, `: ${cell.target ? "any" : `__Seen<typeof ${source}>`};\n`];
}

function commentOn({script, source}: Cell, start: number): string {
  if (!source.text.includes("/**")) return "";
  const statement = script.program.body.find((node) => pageSpan(source, node).end > start);
  return /\/\*\*(?:(?!\*\/)[^])*\*\/\s*$/.exec(source.text.slice(0, statement?.start ?? 0))?.[0] ?? "";
}

/** The page's own parser erases types, so TypeScript is asked. */
function findTypes({source, mode}: Cell): Omit<SharedName, "cell">[] {
  const file = ts.createSourceFile(`cell.${mode}`, source.text, ts.ScriptTarget.ESNext);
  return file.statements.flatMap(typesIn).flatMap(({name, typeParameters}) => {
    if (!name?.text) return [];
    const list = (spell: (parameter: TypeScript.TypeParameterDeclaration) => string): string =>
      typeParameters?.length ? `<${typeParameters.map(spell).join(", ")}>` : "";
    const type = {parameters: list((node) => node.getText(file)), arguments: list((node) => node.name.text)};
    return {name: name.text, start: name.getStart(file), end: name.end, type};
  });
}

interface TypeDeclaration {
  name?: TypeScript.Identifier;
  typeParameters?: readonly TypeScript.TypeParameterDeclaration[];
}

function typesIn(node: TypeScript.Statement): readonly TypeDeclaration[] {
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return [node];
  if (ts.isClassDeclaration(node) || ts.isEnumDeclaration(node)) return [node];
  const imported = ts.isImportDeclaration(node) && node.importClause?.namedBindings;
  return imported && ts.isNamedImports(imported) ? imported.elements : [];
}
