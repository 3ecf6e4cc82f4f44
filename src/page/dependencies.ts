import type {Program} from "acorn";
import {keyName, methodCall, type Node, staticString, walk} from "./ast";
import type {Span} from "./excerpt";
import type {Names} from "./names";
import {CodeError} from "./syntax";

/** A `FileAttachment(path)` call. The span is that of the string, quotes included. */
export interface FileReference extends Span {
  path: string;
  node: Node;
}

/** A module named by a static string. The span is that of the string, quotes included. */
export interface ImportReference extends Span {
  specifier: string;
  /** An `import` or `export … from` statement, `import(…)`, or `import.meta.resolve(…)`. */
  kind: "static" | "dynamic" | "resolve";
  node: Node;
}

export interface Dependencies {
  files: FileReference[];
  imports: ImportReference[];
  /** The names of all methods called, which tell the libraries that attachments will need. */
  methods: Set<string>;
}

/** `onDynamicPath` is told of each `FileAttachment` call that has no static path. By default that is an error. */
export function findDependencies(program: Program, names: Names, onDynamicPath = refuseDynamicPath): Dependencies {
  const found: Dependencies = {files: [], imports: [], methods: new Set()};
  const addImport = (kind: ImportReference["kind"], node: Node, source: Node | null | undefined): void => {
    const specifier = staticString(source);
    if (specifier !== undefined) found.imports.push({specifier, kind, node, start: source!.start, end: source!.end});
  };
  walk(program, (node) => {
    if (node.type === "ImportExpression") addImport("dynamic", node, node.source);
    else if ("source" in node) addImport("static", node, node.source);
    if (node.type !== "CallExpression") return;
    const method = methodCall(node);
    if (method?.name) found.methods.add(method.name);
    if (method?.object.type === "MetaProperty" && method.name === "resolve")
      addImport("resolve", node, node.arguments[0]);
    if (!isFileAttachment(node.callee, names)) return;
    const path = staticString(node.arguments[0]);
    if (path === undefined || node.arguments.length !== 1) return onDynamicPath(node);
    found.files.push({path, node, start: node.arguments[0].start, end: node.arguments[0].end});
  });
  return found;
}

function refuseDynamicPath(call: Node): void {
  throw new CodeError('FileAttachment takes one static string, as in FileAttachment("data.csv")', call);
}

function isFileAttachment(callee: Node, {bindings}: Names): boolean {
  const isMember = callee.type === "MemberExpression";
  const binding = bindings.get(isMember ? callee.object : callee);
  if (!binding) return callee.type === "Identifier" && callee.name === "FileAttachment";
  if (binding.parent?.type !== "ImportDeclaration") return false;
  if (!/^(observablehq:|npm:@observablehq\/)stdlib$/.test(String(binding.parent.source.value))) return false;
  const {node} = binding;
  if (isMember) return node.type === "ImportNamespaceSpecifier" && keyName(callee) === "FileAttachment";
  return (
    node.type === "ImportSpecifier" && node.imported.type === "Identifier" && node.imported.name === "FileAttachment"
  );
}
