import type {SignatureHelp} from "vscode-languageserver";
import {documentationOf, markdown, textOf} from "../markup";
import type {Notebook} from "../notebook";

export function signatureHelp({program}: Notebook, offset: number): SignatureHelp | undefined {
  const spot = program.spotAt(offset, "before");
  if (!spot) return undefined;
  const help = program.service.getSignatureHelpItems(spot.file.name, spot.position, undefined);
  if (!help || /^__(read|channel)/.test(textOf(help.items[0].prefixDisplayParts))) return undefined;
  const signatures = help.items.map((item) => {
    const parameters = item.parameters.map(({displayParts, documentation}) => ({
      label: textOf(displayParts),
      documentation: markdown(textOf(documentation))
    }));
    const list = parameters.map(({label}) => label).join(textOf(item.separatorDisplayParts));
    return {
      label: textOf(item.prefixDisplayParts) + list + textOf(item.suffixDisplayParts),
      documentation: markdown(...documentationOf({...item, tags: item.tags.filter(({name}) => name !== "param")})),
      parameters
    };
  });
  return {signatures, activeSignature: help.selectedItemIndex, activeParameter: help.argumentIndex};
}
