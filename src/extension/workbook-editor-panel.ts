import {basename, posix} from "node:path";
import * as vscode from "vscode";
import {escapeHtml} from "../project/html";
import {askPicker, isChoice} from "../project/picker/access";
import {fileVersion} from "../project/workbooks/file";
import type {QueryOptions} from "../project/workbooks/workbooks";
import type {EditorHostMessage, EditorMessage} from "../protocol/workbook-editor";
import {exportSelection} from "./export";
import {holdWorkbooks, reading, workbooksFor} from "./workbooks";

/** Excel saves in several steps, between which there is no file. */
const SETTLING = 150;

/** Runs one workbook editor until its tab is closed. */
export function showWorkbook(panel: vscode.WebviewPanel, uri: vscode.Uri, extension: vscode.Uri): void {
  const {webview} = panel;
  const file = uri.fsPath;
  const closed = new AbortController();
  const post = (message: EditorHostMessage) => closed.signal.aborted || void webview.postMessage(message);

  async function answer(name: string, args: unknown): Promise<unknown> {
    // A Git revision has the path of the working file, which would be shown in its place.
    if (uri.scheme !== "file") throw new Error(`Cannot read ${basename(file)}: this version of it is not on disk.`);
    const workbooks = workbooksFor(uri);
    const ask = (options: QueryOptions) => askPicker(workbooks, file, name, args, options);
    // Each reading of the workbook starts with this query.
    return name === "pickerSheets" ? reading(file, closed.signal, ask) : ask({signal: closed.signal});
  }

  async function receive(message: EditorMessage): Promise<unknown> {
    if (message.type === "query") {
      const {id, name, args} = message;
      return answer(name, args).then(
        (result) => post({type: "answer", id, result}),
        (error: Error) => post({type: "answer", id, error: error.message})
      );
    }
    const {type, choice} = message;
    if (uri.scheme !== "file" || !isChoice(choice)) return;
    if (type === "export") return exportSelection(workbooksFor(uri), file, choice);
    const {createPage, insertIntoPage} = await import("./workbook-editor-pages");
    if (type === "insert") return insertIntoPage(uri, choice);
    if (type === "newPage") return createPage(workbooksFor(uri), uri, choice);
  }

  const subscriptions = vscode.Disposable.from(
    webview.onDidReceiveMessage((message) =>
      receive(message).catch((error: Error) => post({type: "message", text: error.message}))
    ),
    holdWorkbooks(),
    watchFile(uri, () => post({type: "refresh"}))
  );
  panel.onDidDispose(() => {
    closed.abort();
    subscriptions.dispose();
  });
  const assets = vscode.Uri.joinPath(extension, "dist", "web");
  webview.options = {enableScripts: true, enableForms: false, localResourceRoots: [assets]};
  webview.html = editorHtml(webview, assets, posix.basename(uri.path));
}

/** Watches the whole folder, because a file's name may hold characters that mean something in a glob. */
function watchFile(uri: vscode.Uri, onChange: () => void): vscode.Disposable {
  const watcher = vscode.workspace.createFileSystemWatcher(
    new vscode.RelativePattern(vscode.Uri.joinPath(uri, ".."), "*")
  );
  let version = fileVersion(uri.fsPath);
  let timer: NodeJS.Timeout | undefined;
  const check = () => {
    timer ??= setTimeout(() => {
      timer = undefined;
      if (version !== (version = fileVersion(uri.fsPath))) onChange();
    }, SETTLING);
  };
  for (const listen of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete]) listen(check);
  return vscode.Disposable.from(watcher, {dispose: () => clearTimeout(timer)});
}

function editorHtml(webview: vscode.Webview, assets: vscode.Uri, fileName: string): string {
  const url = (name: string) => escapeHtml(webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString());
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; base-uri 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <title>${escapeHtml(fileName)}</title>
    <link rel="stylesheet" href="${url("workbook.css")}">
  </head>
  <body>
    <main data-file-name="${escapeHtml(fileName)}"></main>
    <script type="module" nonce="${nonce}" src="${url("workbook.js")}"></script>
  </body>
</html>`;
}
