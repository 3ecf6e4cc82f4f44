import type {Program} from "acorn";
import {parse} from "acorn-loose";
import type {Cell} from "./cell";
import {findDependencies} from "./dependencies";
import {pageSpan, type Span} from "./excerpt";
import {splitTemplate} from "./expressions";
import {isScriptMode} from "./fence";
import {findNames, type Name} from "./names";
import type {Page} from "./page";
import type {Script} from "./script";

/** Stands in the tree for a name that is yet to be typed. */
const missingName = "✖";

const guesses = new WeakMap<Script, Script>();

/**
 * The page as an editor has to see it: a cell with an error keeps that error, but has the tree, names and files that
 * its code most likely means. Such a page is for reading only. It cannot run.
 */
export function guessHalfTyped(page: Page): Page {
  const cells = page.cells.map((cell): Cell => {
    if (!cell.script.error) return cell;
    if (!guesses.has(cell.script)) guesses.set(cell.script, guessScript(cell));
    const script = guesses.get(cell.script)!;
    const locate = (names: Name[]): Name[] =>
      names.filter(({name}) => name !== missingName).map((name) => ({...name, ...pageSpan(cell.source, name)}));
    const target = cell.target && /^[\w$]+$/.test(cell.target.text) ? cell.target : undefined;
    const declarations = target
      ? [{name: target.text, start: target.start, end: target.start + target.text.length}]
      : locate(cell.inline ? [] : script.declarations);
    return {...cell, script, declarations, references: locate(script.references)};
  });
  return {...page, cells};
}

function guessScript({script, source: {text}, mode}: Cell): Script {
  try {
    const parts = isScriptMode(mode) ? undefined : splitTemplate(text);
    const spans = parts?.filter((part) => typeof part !== "string") ?? [{start: 0, end: text.length}];
    const program = {...script.program, body: spans.flatMap((span) => parseLoosely(text, span).body)};
    const names = findNames(program);
    return {...script, program, parts, ...names, ...findDependencies(program, names, () => {})};
  } catch {
    // Code that is nested too deeply has no guess either.
    return script;
  }
}

function parseLoosely(text: string, {start, end}: Span): Program {
  const options = {ecmaVersion: "latest", sourceType: "module", ranges: true, allowAwaitOutsideFunction: true} as const;
  return parse(" ".repeat(start) + text.slice(start, end), options);
}
