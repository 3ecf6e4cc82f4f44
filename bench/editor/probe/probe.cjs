// Answers each request on a socket in the workspace with the state of the extension host.
// A path that names an extension activates it first.
/* eslint-disable @typescript-eslint/no-require-imports */
const {statSync} = require("node:fs");
const {createServer} = require("node:http");
const {join} = require("node:path");
const {monitorEventLoopDelay} = require("node:perf_hooks");
const {extensions, workspace} = require("vscode");

require("node:v8").setFlagsFromString("--expose-gc");
const collectGarbage = require("node:vm").runInNewContext("gc");

exports.activate = () => {
  const delay = monitorEventLoopDelay({resolution: 1});
  delay.enable();
  createServer(async ({url}, response) => {
    const start = performance.now();
    await extensions.getExtension(url.slice(1))?.activate();
    const activation = performance.now() - start;
    const longestBlock = delay.max / 1e6;
    collectGarbage();
    const {libuv, workers} = process.report.getReport();
    const {heapUsed, arrayBuffers} = process.memoryUsage();
    const watchers = libuv.filter(({type}) => type === "fs_event").length;
    const loaded = Object.keys(require.cache).filter((file) => file.includes("rangebook.rangebook"));
    const codeBytes = loaded.reduce((sum, file) => sum + statSync(file).size, 0);
    // The probe's own work is no block of the host's.
    setTimeout(() => {
      delay.reset();
      response.end(
        JSON.stringify({
          pid: process.pid,
          memory: heapUsed + arrayBuffers,
          watchers,
          workers: workers.length,
          longestBlock,
          codeBytes,
          activation
        })
      );
    }, 20);
  }).listen(join(workspace.workspaceFolders[0].uri.fsPath, ".probe"));
};
