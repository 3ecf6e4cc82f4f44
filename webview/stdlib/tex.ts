import type {KatexOptions} from "katex";
import {librarySpecifiers} from "../../src/protocol/libraries";
import {importModule} from "../runtime/imports";

type Tag = (strings: TemplateStringsArray, ...values: unknown[]) => Element;

export async function loadTex(): Promise<Tag & {block: Tag; options(options?: KatexOptions): Tag}> {
  const {render} = await importModule<typeof import("katex")>(librarySpecifiers.tex[0]);
  const withOptions =
    (options?: KatexOptions): Tag =>
    (strings, ...values) => {
      const holder = document.createElement("div");
      render(String.raw(strings, ...values), holder, options);
      return holder.removeChild(holder.firstElementChild!);
    };
  return Object.assign(withOptions(), {block: withOptions({displayMode: true}), options: withOptions});
}
