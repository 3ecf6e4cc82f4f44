import * as vscode from "vscode";

/** Opens an untitled page that already draws something, with its preview. */
export async function newNotebook(extension: vscode.Uri): Promise<void> {
  const template = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extension, "media", "new-notebook.md"));
  const document = await vscode.workspace.openTextDocument({
    language: "markdown",
    content: new TextDecoder().decode(template)
  });
  await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
  await vscode.commands.executeCommand("rangebook.openPreview", document.uri);
}
