import * as vscode from "vscode";

/** A notification would render `[text](command:…)` in a file's or a sheet's name as a link. */
export function plain(text: string): string {
  return text.replaceAll("](", "] (");
}

export function showError(error: unknown): void {
  void vscode.window.showErrorMessage(plain(error instanceof Error ? error.message : String(error)));
}
