import * as vscode from "vscode";
import {mayUseBuiltins} from "../page/notebook-hint";
import {locateProject} from "../project/root";

const previewedKey = "previewed";
const mostRemembered = 500;

/** Tells notebooks from other Markdown, which gets nothing from us. */
export class Notebooks implements vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<void>();
  /** Fires when a document may count otherwise than before, though its text is the same. */
  readonly onDidChange = this.changes.event;
  private readonly included = new Set<string>();
  private readonly settings = vscode.workspace.onDidChangeConfiguration(
    (event) => event.affectsConfiguration("rangebook.notebooks") && this.changes.fire()
  );

  constructor(private readonly state: vscode.Memento) {}

  async includes(document: vscode.TextDocument): Promise<boolean> {
    const included = await this.decide(document);
    this.included[included ? "add" : "delete"](document.uri.toString());
    return included;
  }

  private async decide(document: vscode.TextDocument): Promise<boolean> {
    const {uri} = document;
    if (document.languageId !== "markdown" || !["file", "untitled"].includes(uri.scheme)) return false;
    const setting = overrideOf(document);
    if (setting !== undefined) return setting;
    if (this.wasPreviewed(uri)) return true;
    if (uri.scheme === "file" && (await locateProject(uri.fsPath)).configFile) return true;
    if (!mayUseBuiltins(document.getText())) return false;
    const [{pageOf}, {usesBuiltins}] = await Promise.all([import("./pages"), import("../page/notebook")]);
    return usesBuiltins(pageOf(document));
  }

  wasPreviewed(uri: vscode.Uri): boolean {
    return this.previewed.includes(uri.toString());
  }

  markPreviewed(uri: vscode.Uri): void {
    if (this.wasPreviewed(uri)) return;
    void this.state.update(previewedKey, [...this.previewed, uri.toString()].slice(-mostRemembered));
    // Lenses are drawn anew on this event, and would lose a click that came just then.
    if (!this.included.has(uri.toString())) this.changes.fire();
  }

  dispose(): void {
    this.settings.dispose();
    this.changes.dispose();
  }

  private get previewed(): string[] {
    return this.state.get<string[]>(previewedKey, []);
  }
}

/** The last glob of the setting that matches decides. */
function overrideOf(document: vscode.TextDocument): boolean | undefined {
  const globs = vscode.workspace.getConfiguration("rangebook", document).get<Record<string, boolean>>("notebooks", {});
  const folder = vscode.workspace.getWorkspaceFolder(document.uri);
  const matches = (glob: string): boolean =>
    vscode.languages.match({pattern: folder ? new vscode.RelativePattern(folder, glob) : glob}, document) > 0;
  return Object.entries(globs).findLast(([glob]) => matches(glob))?.[1];
}
