import type {Program} from "acorn";
import {type Dependencies, findDependencies} from "./dependencies";
import {type Part, splitTemplate} from "./expressions";
import {isScriptMode, type Mode, type ScriptMode} from "./fence";
import {findNames, type Names} from "./names";
import {CodeError, parseBlock, parseExpression, parseProgram, programOf} from "./syntax";

/** Analysed code. Every offset is into that code, so one analysis serves wherever the code moves on the page. */
export interface Script extends Names, Dependencies {
  /** Empty when there is an `error`. A template's expressions are its statements. */
  program: Program;
  /** Whether the code is one expression, whose value is displayed. */
  expression: boolean;
  /** For a template block: its text and code. */
  parts?: Part[];
  error?: CodeError;
}

export function parseCellScript(code: string, mode: Mode, inline: boolean): Script {
  return tolerate(() => {
    const script = analyse(parseCell(code, mode, inline));
    const exported = script.program.body.find((node) => node.type.startsWith("Export"));
    if (exported)
      throw new CodeError(
        "A cell cannot export. Its top-level declarations are already visible to every cell",
        exported
      );
    const [assigned] = script.assignments;
    if (assigned)
      throw new CodeError(
        `Cannot assign to ${assigned.name}, which this cell does not declare. To share a value that changes, use Mutable`,
        assigned
      );
    return script;
  });
}

/** Parses a local module. */
export function parseModuleScript(code: string, mode: ScriptMode): Script {
  return tolerate(() => analyse({program: parseProgram(code, mode), expression: false}));
}

type Parsed = Pick<Script, "program" | "expression" | "parts">;

function parseCell(code: string, mode: Mode, inline: boolean): Parsed {
  if (inline) return {program: programOf([parseExpression(code, "js")], code.length), expression: true};
  if (isScriptMode(mode)) return parseBlock(code, mode);
  const parts = splitTemplate(code);
  const expressions = parts.flatMap((part) =>
    typeof part === "string" ? [] : parseExpression(code.slice(0, part.end), "js", part.start)
  );
  return {program: programOf(expressions, code.length), expression: false, parts};
}

function analyse(parsed: Parsed): Script {
  const names = findNames(parsed.program);
  return {...parsed, ...names, ...findDependencies(parsed.program, names)};
}

function tolerate(parse: () => Script): Script {
  try {
    return parse();
  } catch (cause) {
    const message = cause instanceof RangeError ? "This code is nested too deeply" : (cause as Error).message;
    const error = cause instanceof CodeError ? cause : new CodeError(message, {start: 0, end: 0});
    return {...analyse({program: programOf([], 0), expression: false}), error};
  }
}
