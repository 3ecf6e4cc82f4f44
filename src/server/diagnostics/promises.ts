import type {MemberExpression} from "acorn";
import {keyName, methodCall, type Node, walk} from "../../page/ast";
import type {Cell} from "../../page/cell";
import {pageSpan, type TextEdit} from "../../page/excerpt";
import {Tracer} from "../../page/trace";
import type {Notebook} from "../notebook";
import type {Finding} from "./finding";

/** The methods of an attachment, all of which give a promise. */
const loads = /^(text|json|[ctd]sv|xlsx|arrow|parquet|arquero|sqlite|zip|image|xml|html|arrayBuffer|blob|stream|url)$/;

/** A file's contents, used in the cell that loads them without `await`. Only other cells see a promise's value. */
export function promiseFindings({page}: Notebook): Finding[] {
  const tracer = new Tracer(page);
  return page.cells
    .filter(({script, error}) => !error && [...script.methods].some((name) => loads.test(name)))
    .flatMap((cell) => {
      const findings: Finding[] = [];
      // A page may hang a property of its own on a promise.
      const assigned = new Set<string | undefined>();
      walk(cell.script.program, (node, ancestors) => {
        if (node.type !== "MemberExpression" || !asksContents(node)) return;
        const parent = ancestors.at(-1)!;
        if (parent.type === "AssignmentExpression" && parent.left === node) assigned.add(keyName(node));
        if (assigned.has(keyName(node))) return;
        const call = valueOf(cell, node.object);
        const method = methodCall(call);
        if (!method || !loads.test(method.name ?? "")) return;
        if (tracer.origin({cell, node: method.object})?.kind !== "file") return;
        const edits = awaiting(cell, call, node.object);
        findings.push({
          ...pageSpan(cell.source, node.property),
          severity: "error",
          code: "missing-await",
          message: `${method.name}() gives a promise, and only other cells see its value. Await it, or use it in another cell.`,
          fixes: edits && [{title: "Add await", edits: () => edits}]
        });
      });
      return findings;
    });
}

function asksContents(member: MemberExpression): boolean {
  const name = keyName(member);
  return name === undefined ? member.property.type === "Literal" : !(name in Promise.prototype);
}

/** The one value of a variable that the cell declares, or else the expression itself. */
function valueOf({script}: Cell, node: Node): Node {
  const binding = script.bindings.get(node);
  if (binding?.node.type !== "VariableDeclarator" || binding.values.length !== 1) return node;
  return (binding.node.id === binding.identifier && binding.node.init) || node;
}

/** The edits that await `call`, whose value is `used`. Undefined where they would break the code. */
function awaiting({script, source}: Cell, call: Node, used: Node): TextEdit[] | undefined {
  const {start, end} = pageSpan(source, call);
  const binding = script.bindings.get(used);
  let isSafe = true;
  walk(script.program, (node, ancestors) => {
    const isChained = node.type === "MemberExpression" && !asksContents(node);
    if (binding && isChained && script.bindings.get(node.object) === binding) isSafe = false;
    if (node !== call) return;
    const scope = ancestors.findLast(({type}) => /Function|PropertyDefinition|StaticBlock/.test(type));
    if (scope && !("async" in scope && scope.async && scope.body.start <= call.start)) isSafe = false;
    // A parenthesis that starts a statement would call the line before, if that has no semicolon.
    const startsStatement = ancestors.some(({type, start}) => type === "ExpressionStatement" && start === call.start);
    if (startsStatement && !/(^|[;{])\s*$/.test(source.text.slice(0, call.start))) isSafe = false;
  });
  if (!isSafe) return undefined;
  if (binding) return [{start, end: start, text: "await "}];
  return [
    {start, end: start, text: "(await "},
    {start: end, end, text: ")"}
  ];
}
