import {file as chooseFile} from "@observablehq/inputs";

export * from "@observablehq/inputs";

/** Gives the chosen files the methods of an attachment. */
export function file(options?: object): HTMLFormElement {
  return chooseFile({transform: (chosen: File) => new __rangebook.LocalFile(chosen, () => chosen), ...options});
}
