// The workbook editor: a picker that fills its tab.
import type {Choice} from "../../src/protocol/picker";
import type {EditorHostMessage, EditorMessage} from "../../src/protocol/workbook-editor";
import {openPicker} from "../picker/picker";

declare function acquireVsCodeApi(): {
  postMessage(message: EditorMessage): void;
  getState(): Choice | undefined;
  setState(choice: Choice): void;
};

const host = acquireVsCodeApi();
const waiting = new Map<number, PromiseWithResolvers<unknown>>();
// VS Code reloads a tab that was hidden, and an answer meant for its earlier self may still be on the way.
let nextId = Date.now() * 1000;

const container = document.querySelector("main")!;
const picker = openPicker(container, {
  fileName: container.dataset.fileName!,
  choice: host.getState() ?? {sheet: "", headers: true},
  startOnTable: true,
  query(name, args) {
    const id = nextId++;
    waiting.set(id, Promise.withResolvers());
    host.postMessage({type: "query", id, name, args});
    return waiting.get(id)!.promise;
  },
  onChange: (choice) => host.setState(choice),
  onExport: (choice) => host.postMessage({type: "export", choice}),
  actions: [
    {label: "Insert into page", run: (choice) => host.postMessage({type: "insert", choice})},
    {label: "New page from this range", run: (choice) => host.postMessage({type: "newPage", choice})}
  ]
});

window.addEventListener("message", ({data: message}: MessageEvent<EditorHostMessage>) => {
  if (message.type === "refresh") picker.refresh();
  else if (message.type === "message") picker.showMessage(message.text);
  else if (message.type === "answer") {
    if (message.error === undefined) waiting.get(message.id)?.resolve(message.result);
    else waiting.get(message.id)?.reject(new Error(message.error));
    waiting.delete(message.id);
  }
});

// Focusing while the Explorer has the focus would take it away from someone who is stepping through files.
const takeFocus = () => document.activeElement === document.body && picker.focus();
window.addEventListener("focus", takeFocus);
if (document.hasFocus()) takeFocus();
