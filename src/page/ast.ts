import type {AnyNode} from "acorn";

export type {AnyNode as Node} from "acorn";

/** Visits `node` and all below it, parents first. `ancestors` ends with the parent, and is only valid during the call. */
export function walk(
  node: AnyNode,
  visit: (node: AnyNode, ancestors: AnyNode[]) => void,
  ancestors: AnyNode[] = []
): void {
  visit(node, ancestors);
  ancestors.push(node);
  for (const value of Object.values(node)) {
    if (isNode(value)) walk(value, visit, ancestors);
    else if (Array.isArray(value)) for (const child of value) if (isNode(child)) walk(child, visit, ancestors);
  }
  ancestors.pop();
}

export function isNode(value: unknown): value is AnyNode {
  return typeof value === "object" && value !== null && typeof (value as AnyNode).type === "string";
}

/** The value of a string literal, or of a template literal with nothing interpolated. */
export function staticString(node: AnyNode | null | undefined): string | undefined {
  if (node?.type === "Literal" && typeof node.value === "string") return node.value;
  if (node?.type === "TemplateLiteral" && node.expressions.length === 0)
    return node.quasis[0].value.cooked ?? undefined;
  return undefined;
}

/** The name in `a.name`, `a["name"]` or `{name: …}`. */
export function keyName(node: AnyNode): string | undefined {
  if (node.type !== "MemberExpression" && node.type !== "Property") return undefined;
  const key = node.type === "Property" ? node.key : node.property;
  return !node.computed && key.type === "Identifier" ? key.name : staticString(key);
}

/** For `object.name(…)`: its object and name. */
export function methodCall(node: AnyNode): {object: AnyNode; name: string | undefined} | undefined {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
  return {object: node.callee.object, name: keyName(node.callee)};
}
