import {librarySpecifiers} from "../../src/protocol/libraries";
import {importModule} from "../runtime/imports";
import {isDark} from "./generators";

interface Mermaid {
  initialize(options: object): void;
  render(id: string, source: string): Promise<{svg: string}>;
}

let count = 0;

export async function loadMermaid(): Promise<
  (strings: TemplateStringsArray, ...values: unknown[]) => Promise<Element>
> {
  const {default: mermaid} = await importModule<{default: Mermaid}>(librarySpecifiers.mermaid[0]);
  return async (strings, ...values) => {
    const theme = isDark() ? "dark" : "neutral";
    mermaid.initialize({startOnLoad: false, securityLevel: "strict", suppressErrorRendering: true, theme});
    const holder = document.createElement("div");
    holder.innerHTML = (await mermaid.render(`mermaid-${count++}`, String.raw(strings, ...values))).svg;
    return holder.removeChild(holder.firstElementChild!);
  };
}
