import {methodCall, type Node, walk} from "./ast";
import type {Cell} from "./cell";
import type {Binding} from "./names";
import type {Page} from "./page";

/** An expression, with the cell that holds it. */
export interface Located {
  cell: Cell;
  node: Node;
}

/** What an expression stands for, where that is an attachment or its workbook (or a promise of either). */
export interface Origin {
  kind: "file" | "workbook";
  /** As written in the `FileAttachment` call. */
  path: string;
  /** The `FileAttachment(…)` or `.xlsx()` call. */
  at: Located;
}

/** Follows expressions back through variables, other cells, `await`, `.then` and `Promise.all`. */
export class Tracer {
  private readonly declarers = new Map<string, Cell[]>();

  constructor(page: Pick<Page, "cells">) {
    for (const cell of page.cells) {
      for (const {name} of cell.declarations) this.declarers.set(name, [...(this.declarers.get(name) ?? []), cell]);
    }
  }

  origin(located: Located, depth = 0): Origin | undefined {
    const at = this.follow(located);
    const file = at.cell.script.files.find(({node}) => node === at.node);
    if (file) return {kind: "file", path: file.path, at};
    const method = methodCall(at.node);
    if (method?.name !== "xlsx" || at.node.type !== "CallExpression" || at.node.arguments.length > 0 || depth > 0)
      return undefined;
    const origin = this.origin({cell: at.cell, node: method.object}, depth + 1);
    return origin?.kind === "file" ? {kind: "workbook", path: origin.path, at} : undefined;
  }

  /** The expression that gives `located` its value, as far back as the source tells. */
  follow(located: Located, budget = {steps: 100}): Located {
    for (let next; budget.steps-- > 0 && (next = this.step(located, budget));) located = next;
    return located;
  }

  private step({cell, node}: Located, budget: {steps: number}): Located | undefined {
    if (node.type === "AwaitExpression") return {cell, node: node.argument};
    if (node.type === "ChainExpression") return {cell, node: node.expression};
    if (node.type === "CallExpression") {
      const passes = node.callee.type === "Identifier" && node.callee.name === "display" && node.arguments.length === 1;
      return passes ? {cell, node: node.arguments[0]} : undefined;
    }
    if (node.type !== "Identifier") return undefined;
    const local = cell.script.bindings.get(node);
    if (local) return this.valueOf(cell, local, budget);
    const [declarer, ...others] = this.declarers.get(node.name) ?? [];
    const start = declarer?.script.declarations.find(({name}) => name === node.name)?.start;
    if (start === undefined || others.length > 0) return undefined;
    const binding = [...declarer.script.bindings.values()].find(({identifier}) => identifier.start === start);
    return binding && this.valueOf(declarer, binding, budget);
  }

  private valueOf(cell: Cell, {node, identifier, values}: Binding, budget: {steps: number}): Located | undefined {
    let pattern: Node | undefined;
    let value: Node | undefined;
    if (node.type === "VariableDeclarator" && values.length === 1 && (node.init || isAssigned(cell, values[0]))) {
      [pattern, value] = [node.id, values[0]];
    } else if ("params" in node && values.length === 0) {
      [pattern, value] = [node.params[0], promiseBefore(cell, node)];
    }
    if (!pattern || !value) return undefined;
    if (pattern === identifier) return {cell, node: value};
    if (pattern.type !== "ArrayPattern") return undefined;
    const list = this.follow({cell, node: value}, budget);
    const array =
      list.node.type === "CallExpression" && methodCall(list.node)?.name === "all" ? list.node.arguments[0] : list.node;
    if (array?.type !== "ArrayExpression" || array.elements.some((element) => element?.type === "SpreadElement"))
      return undefined;
    const element = array.elements[pattern.elements.indexOf(identifier as never)];
    return element ? {cell: list.cell, node: element} : undefined;
  }
}

/** For the callback of `promise.then(callback)`: the promise. */
function promiseBefore(cell: Cell, callback: Node): Node | undefined {
  let promise: Node | undefined;
  walk(cell.script.program, (node) => {
    const method = methodCall(node);
    if (method?.name === "then" && node.type === "CallExpression" && node.arguments[0] === callback)
      promise = method.object;
  });
  return promise;
}

/** Tells `name = value` from `for (name of value)`, which also writes to the name. */
function isAssigned(cell: Cell, value: Node): boolean {
  let assigned = false;
  walk(cell.script.program, (node) => {
    assigned ||=
      node.type === "AssignmentExpression" &&
      node.operator === "=" &&
      node.left.type === "Identifier" &&
      node.right === value;
  });
  return assigned;
}
