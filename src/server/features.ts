// Everything that needs TypeScript. The server imports this once a notebook is open.
export {complete, describeCompletion} from "./features/completion";
export {hover} from "./features/hover";
export {inlayHints} from "./features/inlay-hints";
export {links} from "./features/links";
export {definition, references} from "./features/navigation";
export {codeActions, diagnostics} from "./features/problems";
export {prepareRename, rename} from "./features/rename";
export {signatureHelp} from "./features/signature-help";
export {symbols} from "./features/symbols";
