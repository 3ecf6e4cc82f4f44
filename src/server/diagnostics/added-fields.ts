import {keyName, methodCall, type Node, staticString, walk} from "../../page/ast";
import type {Page} from "../../page/page";

/** The fields that a page's rows may have, though their types do not show them. */
export interface AddedFields {
  /** Those that the page assigns to something. */
  names: Set<string>;
  /** If the page puts rows of one shape where those of another were: the fields of every shape. */
  mixed: Set<string>;
  /** Whether there may be fields whose names are not written in the page. */
  others: boolean;
}

/** These write into the objects that they are given. */
const addedByD3: Record<string, string[]> = {
  forceSimulation: ["index", "x", "y", "vx", "vy"],
  forceLink: ["index"],
  packSiblings: ["x", "y"]
};
/** Of `Object`, `Reflect` and Lodash: these take an object, a key or a path, and a value. */
const setsField = /^(defineProperty|(set|update)(With)?)$/;
/** These copy the fields of their other arguments into the first. */
const copiesFields = /^(defineProperties|(assign|assignIn|extend|merge)(With)?|defaults(Deep)?)$/;

/** `columns` are those of all the files that the page reads. */
export function addedFields({cells}: Page, columns: string[]): AddedFields {
  const assigned = new Set<string | undefined>();
  const written = new Set<string | undefined>(columns);
  let mixes = false;
  for (const {script} of cells) {
    // A local module's function may do anything to the rows that it is given.
    if (script.imports.some(({specifier}) => /^[./]/.test(specifier))) assigned.add(undefined);
    walk(script.program, (node, ancestors) => {
      mixes ||= mixesRows(node);
      if (node.type === "Property" && ancestors.at(-1)!.type === "ObjectExpression") written.add(keyName(node));
      if (node.type === "MemberExpression" && isAssigned(node, ancestors)) assigned.add(keyName(node));
      if (node.type !== "CallExpression") return;
      const method = node.callee.type === "Identifier" ? node.callee.name : (methodCall(node)?.name ?? "");
      for (const field of Object.hasOwn(addedByD3, method) ? addedByD3[method] : []) assigned.add(field);
      if (method === "fromEntries") written.add(undefined);
      if (setsField.test(method) && node.arguments.length > 2) {
        const path = staticString(node.arguments[1]);
        for (const field of [path, ...(path?.split(/[.[\]]/) ?? [])]) assigned.add(field);
      }
      if (!copiesFields.test(method)) return;
      for (const source of node.arguments.slice(1))
        for (const property of source.type === "ObjectExpression" ? source.properties : [undefined])
          assigned.add(property && keyName(property));
    });
  }
  const named = (names: Iterable<string | undefined>): Set<string> =>
    new Set([...names].filter((name) => name !== undefined));
  return {
    names: named(assigned),
    mixed: named(mixes ? written : []),
    others: assigned.has(undefined) || (mixes && written.has(undefined))
  };
}

/** TypeScript keeps the first type through these, or what two types have in common. */
function mixesRows(node: Node): boolean {
  const mayBeRows = (value: Node | null): boolean =>
    /^(Identifier|SpreadElement|(Call|Member|Await|Object|Array|Conditional)Expression)$/.test(value?.type ?? "");
  const isName = (value: Node | null): boolean => value?.type === "Identifier" || value?.type === "SpreadElement";
  if (node.type === "AssignmentExpression") return node.operator === "=" && mayBeRows(node.right);
  if (node.type === "ConditionalExpression") return mayBeRows(node.consequent) && mayBeRows(node.alternate);
  if (node.type === "LogicalExpression") return node.operator !== "&&" && isName(node.right);
  if (node.type === "ArrayExpression") return node.elements.length > 1 && node.elements.some(isName);
  if (node.type === "IfStatement" || node.type === "SwitchStatement") return returnsValue(node);
  return ["concat", "push", "unshift", "splice", "reduce"].includes(methodCall(node)?.name ?? "");
}

function returnsValue(statement: Node): boolean {
  let found = false;
  walk(statement, (node) => (found ||= node.type === "ReturnStatement" && Boolean(node.argument)));
  return found;
}

function isAssigned(node: Node, ancestors: Node[]): boolean {
  const parent = ancestors.at(-1)!;
  if (parent.type === "AssignmentExpression" || parent.type === "AssignmentPattern") return parent.left === node;
  if (parent.type === "Property") return parent.value === node && ancestors.at(-2)!.type === "ObjectPattern";
  return parent.type === "ArrayPattern";
}
