// TypeScript on one plain file. Each peer has `setText(text)`, and answers `completion` and `hover` at an offset.
import {spawn} from "node:child_process";
import {once} from "node:events";
import {join} from "node:path";
import {createInterface} from "node:readline";
import memoize from "lodash/memoize.js";
import ts from "typescript";
import {root} from "../../scripts/setup.mjs";

const types = join(root, "dist", "types");

/** The same declarations that the language server has. */
export const config = {
  compilerOptions: {
    strict: false,
    checkJs: true,
    target: "esnext",
    module: "preserve",
    lib: ["esnext", "dom"],
    types: [],
    paths: {
      "observablehq:stdlib": [join(types, "stdlib.d.ts")],
      "npm:@observablehq/inputs": [join(types, "inputs.d.ts")],
      "npm:htl": [join(types, "htl.d.ts")],
      "npm:*": [join(types, "npm/*")],
      "*": [join(types, "npm/*")]
    }
  },
  files: ["plain.js", join(types, "builtins.d.ts"), join(types, "datasets.d.ts")]
};

/** The language service, called as a function in this process. */
export function startService(folder) {
  const {options, fileNames} = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  const [file] = fileNames;
  let [text, version] = ["", 0];
  const readFile = memoize(ts.sys.readFile);
  const service = ts.createLanguageService({
    ...ts.sys,
    // An editor watches the disk, and does not look at it again for each keystroke.
    fileExists: memoize(ts.sys.fileExists),
    directoryExists: memoize(ts.sys.directoryExists),
    readFile,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => options,
    getProjectVersion: () => String(version),
    getScriptFileNames: () => fileNames,
    getScriptVersion: (name) => (name === file ? String(version) : ""),
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === file ? text : readFile(name)),
    getDefaultLibFileName: ts.getDefaultLibFilePath
  });
  return {
    setText: (next) => ([text, version] = [next, version + 1]),
    completion: (offset) => service.getCompletionsAtPosition(file, offset, {includeCompletionsWithInsertText: true}),
    hover: (offset) => service.getQuickInfoAtPosition(file, offset),
    stop: () => service.dispose()
  };
}

/** The same service as an editor reaches it: tsserver, over standard input and output. */
export function startTsserver(folder) {
  const file = join(folder, "plain.js");
  const script = join(root, "node_modules/typescript/lib/tsserver.js");
  const child = spawn(process.execPath, [script, "--disableAutomaticTypingAcquisition", "--suppressDiagnosticEvents"]);
  const waiting = new Map();
  let [text, seq] = ["", 0];
  createInterface({input: child.stdout}).on("line", (line) => {
    const message = line.startsWith("{") && JSON.parse(line);
    waiting.get(message.request_seq)?.(message.body);
  });
  const send = (command, args) =>
    new Promise((resolve) => {
      waiting.set(++seq, resolve);
      child.stdin.write(`${JSON.stringify({seq, type: "request", command, arguments: {file, ...args}})}\n`);
    });
  send("configure", {file: undefined, preferences: {includeCompletionsWithInsertText: true}});
  send("open", {fileContent: text});
  return {
    setText(next) {
      const lines = text.split("\n");
      const end = {endLine: lines.length, endOffset: lines.at(-1).length + 1};
      // As an editor would, it sends only the last line if the others are as they were.
      const kept = next.startsWith(text.slice(0, text.lastIndexOf("\n") + 1)) ? text.lastIndexOf("\n") + 1 : 0;
      send("change", {line: kept ? lines.length : 1, offset: 1, ...end, insertString: next.slice(kept)});
      text = next;
    },
    completion: (position) => send("completionInfo", {position}),
    hover: (position) => send("quickinfo", {position}),
    stop: () => (child.kill(), once(child, "exit"))
  };
}
