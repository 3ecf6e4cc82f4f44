import * as vscode from "vscode";
import type {Workbooks} from "../project/workbooks";

/** Opens workbooks in a read-only grid. All but this registration loads on first use. */
export function registerWorkbookEditor(
  context: vscode.ExtensionContext,
  getWorkbooks: (uri: vscode.Uri) => Promise<Workbooks>
): void {
  const provider: vscode.CustomReadonlyEditorProvider = {
    openCustomDocument: (uri) => ({uri, dispose() {}}),
    async resolveCustomEditor({uri}, panel, token) {
      const {showWorkbook} = await import("./workbook-editor-panel");
      if (!token.isCancellationRequested) showWorkbook(panel, uri, context.extensionUri, () => getWorkbooks(uri));
    }
  };
  context.subscriptions.push(
    vscode.window.registerCustomEditorProvider("rangebook.workbook", provider, {
      supportsMultipleEditorsPerDocument: true
    })
  );
}
