import type {Program} from "acorn";
import {analyze} from "eslint-scope";
import type {Node} from "./ast";
import type {Span} from "./excerpt";

export interface Name extends Span {
  name: string;
}

/** Where a variable of the same code gets its value. */
export interface Binding {
  /** The declarator, function or import specifier. */
  node: Node;
  identifier: Node;
  /** The import or variable declaration around `node`. */
  parent?: Node;
  /** The values assigned to it, its initial one too. */
  values: Node[];
}

export interface Names {
  /** Top-level declarations and imports. */
  declarations: Name[];
  /** Every use of a name that the code does not declare. */
  references: Name[];
  /** Those of `references` that are assigned to. */
  assignments: Name[];
  /** The binding of each identifier that the code does declare. */
  bindings: Map<Node, Binding>;
}

export function findNames(program: Program): Names {
  const options = {ecmaVersion: 2025, sourceType: "module", fallback: "iteration", jsx: true, ignoreEval: true};
  const {scopes, globalScope} = analyze(program as never, options as never);
  const bindings = new Map<Node, Binding>();
  for (const {defs, references} of scopes.flatMap((scope) => scope.variables)) {
    if (defs.length === 0) continue;
    const values = references.flatMap((reference) => reference.writeExpr ?? []);
    const binding = {
      node: defs[0].node,
      identifier: defs[0].name,
      parent: defs[0].parent,
      values
    } as unknown as Binding;
    for (const node of [defs[0].name, ...references.map((reference) => reference.identifier)])
      bindings.set(node as Node, binding);
  }
  const nameOf = (node: unknown): Name => {
    const {name, start} = node as Name;
    return {name, start, end: start + name.length};
  };
  const free = globalScope!.through;
  return {
    declarations: globalScope!.childScopes[0].variables.map((variable) => nameOf(variable.identifiers[0])),
    references: free.map((reference) => nameOf(reference.identifier)),
    assignments: free.filter((reference) => reference.isWrite()).map((reference) => nameOf(reference.identifier)),
    bindings
  };
}
