import {walk} from "./ast";
import type {Page} from "./page";

/**
 * Whether a live cell uses something that only a page has. Names such as `width`, `d3` or `html` do not count, because
 * the samples in any README use them, and neither do `display` and `view` unless they are called.
 */
export function usesBuiltins({cells, tables}: Page): boolean {
  return (
    tables.length > 0 ||
    cells.some(({script}) => {
      const free = new Set(script.references.map(({name}) => name));
      let found =
        script.files.length > 0 ||
        ["FileAttachment", "Inputs", "Generators", "Mutable", "invalidation", "DuckDBClient"].some((name) =>
          free.has(name)
        );
      if (!found && (free.has("display") || free.has("view"))) {
        walk(script.program, (node) => {
          if (node.type !== "CallExpression" || node.callee.type !== "Identifier" || script.bindings.has(node.callee))
            return;
          found ||= node.callee.name === "display" || node.callee.name === "view";
        });
      }
      return found;
    })
  );
}
