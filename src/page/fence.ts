import type {Span} from "./excerpt";

export const scriptModes = ["js", "ts", "jsx", "tsx"] as const;
export const templateModes = ["html", "svg", "tex", "dot", "mermaid", "sql"] as const;
export type ScriptMode = (typeof scriptModes)[number];
export type TemplateMode = (typeof templateModes)[number];
export type Mode = ScriptMode | TemplateMode;

/** What the text after a fence's backticks asks for. */
export interface Fence {
  language: string;
  /** Set when the block runs. */
  mode?: Mode;
  echo: boolean;
  /** For `sql`: the name or pattern that takes the result, with its span in the text after the backticks. */
  id?: Span & {text: string};
  display: boolean;
}

export function parseFence(info: string): Fence {
  const [head, word] = /^\s*(\S*)/.exec(info)!;
  const language = word.toLowerCase();
  const flags = new Map<string, Span & {text: string}>();
  for (const match of info
    .slice(head.length)
    .matchAll(/([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([[{].*[\]}]|\S*)))?/dg)) {
    const group = [2, 3, 4].find((i) => match[i] !== undefined);
    const start = head.length + (group ? match.indices![group]![0] : match.index);
    const text = group ? match[group] : "";
    flags.set(match[1].toLowerCase(), {text, start, end: start + text.length});
  }
  const flag = (name: string): boolean | undefined =>
    flags.has(name) ? flags.get(name)!.text.toLowerCase() !== "false" : undefined;
  const runs = (flag("run") ?? !flag("no-run")) && [...scriptModes, ...templateModes].includes(language as Mode);
  const id = language === "sql" && flags.get("id")?.text ? flags.get("id") : undefined;
  return {
    language,
    mode: runs ? (language as Mode) : undefined,
    echo: !runs || (flag("echo") ?? flag("show") ?? false),
    id,
    display: flag("display") ?? !id
  };
}

export function isScriptMode(mode: Mode): mode is ScriptMode {
  return scriptModes.includes(mode as ScriptMode);
}
