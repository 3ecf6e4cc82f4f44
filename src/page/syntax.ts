import {tsPlugin} from "@sveltejs/acorn-typescript";
import {type Expression, type Options, Parser, type Program, tokTypes, type TokenType} from "acorn";
import {eraseTypes} from "./erase-types";
import type {Span} from "./excerpt";
import type {ScriptMode} from "./fence";

/** A mistake in code, at an offset of that code. */
export class CodeError extends SyntaxError {
  constructor(
    message: string,
    readonly span: Span
  ) {
    super(message);
  }
}

/** Parses a block as an expression if it is one, and otherwise as a program. */
export function parseBlock(code: string, mode: ScriptMode): {program: Program; expression: boolean} {
  let asExpression: CodeError | undefined;
  try {
    const node = parseExpression(code, mode);
    // A named function or class standing alone is meant as a declaration.
    const declares =
      (node.type === "FunctionExpression" || node.type === "ClassExpression") && node.id && !/\)\s*$/.test(code);
    if (!declares) return {program: programOf([node], code.length), expression: true};
  } catch (error) {
    asExpression = error as CodeError;
  }
  try {
    return {program: parseProgram(code, mode), expression: false};
  } catch (error) {
    // The reading that got further is the one that the author meant.
    throw asExpression && asExpression.span.start > (error as CodeError).span.start ? asExpression : error;
  }
}

export function parseProgram(code: string, mode: ScriptMode): Program {
  return parse(code, mode, 0, (parser) => parser.parse());
}

/** Parses the whole of `code`, from `start` on, as one expression. */
export function parseExpression(code: string, mode: ScriptMode, start = 0): Expression {
  return parse(code, mode, start, (parser) => {
    parser.nextToken();
    const node = parser.parseExpression();
    if (parser.type !== tokTypes.eof) parser.unexpected();
    return node;
  });
}

export function programOf(expressions: Expression[], end: number): Program {
  const body = expressions.map((expression) => {
    const {start, end, range} = expression;
    return {type: "ExpressionStatement" as const, expression, start, end, range};
  });
  return {type: "Program", sourceType: "module", body, start: 0, end, range: [0, end]};
}

/** The parts of acorn's parser that its plugins use and its declarations leave out. */
interface OpenParser extends Parser {
  type: TokenType;
  nextToken(): void;
  parseExpression(): Expression;
  unexpected(): never;
}

const parsers: Partial<Record<ScriptMode, typeof Parser>> = {js: Parser};

function parse<T>(code: string, mode: ScriptMode, start: number, read: (parser: OpenParser) => T): T {
  parsers[mode] ??= Parser.extend(tsPlugin({jsx: mode !== "ts"}));
  const Open = parsers[mode] as unknown as new (options: Options, code: string, start: number) => OpenParser;
  try {
    const tree = read(
      new Open({ecmaVersion: "latest", sourceType: "module", ranges: true, locations: mode !== "js"}, code, start)
    );
    return mode === "js" ? tree : (eraseTypes(tree) as T);
  } catch (error) {
    const {message, pos = start, raisedAt = pos} = error as Error & {pos?: number; raisedAt?: number};
    const last = code.trimEnd().length;
    if (pos >= last && message.startsWith("Unexpected token"))
      throw new CodeError("Unexpected end of input", {start: last, end: last});
    throw new CodeError(message.replace(/ \(\d+:\d+\)$/, ""), {
      start: pos,
      end: Math.min(code.length, Math.max(pos, raisedAt))
    });
  }
}
