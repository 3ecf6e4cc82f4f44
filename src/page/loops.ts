import type MagicString from "magic-string";
import {type Node, walk} from "./ast";

/**
 * Makes every loop report to the global `__rangebookLoop` now and then, which throws when the page has been busy too long.
 * The counter is local to the loop, so it costs little. The `typeof` keeps a function working when its text is sent to a worker.
 */
export function guardLoops(output: MagicString, program: Node): void {
  let count = 0;
  walk(program, (node, ancestors) => {
    if (!/^(While|DoWhile|For|ForIn|ForOf)Statement$/.test(node.type)) return;
    const body = (node as Node & {body: Node}).body;
    const counter = `__turns${count++}`;
    // Labels have to stay right before their loop.
    const outer = ancestors[ancestors.findLastIndex(({type}) => type !== "LabeledStatement") + 1] ?? node;
    const line = output.original.slice(0, node.start).split("\n").length - 1;
    output.appendRight(outer.start, `{let ${counter} = 0; `);
    output.appendRight(
      body.start,
      `{if ((${counter} = ${counter} + 1 & 255) === 0 && typeof __rangebookLoop === "function") __rangebookLoop(${line}); `
    );
    output.prependLeft(node.end, "}");
    output.prependLeft(body.end, "}");
  });
}
