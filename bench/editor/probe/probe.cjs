// Answers each request on a socket in the workspace with the state of the extension host.
/* eslint-disable @typescript-eslint/no-require-imports */
const {createServer} = require("node:http");
const {join} = require("node:path");
const {monitorEventLoopDelay} = require("node:perf_hooks");
const {workspace} = require("vscode");

require("node:v8").setFlagsFromString("--expose-gc");
const collectGarbage = require("node:vm").runInNewContext("gc");

exports.activate = () => {
  const delay = monitorEventLoopDelay({resolution: 1});
  delay.enable();
  createServer((_request, response) => {
    const longestBlock = delay.max / 1e6;
    collectGarbage();
    const {libuv, workers} = process.report.getReport();
    const {heapUsed, arrayBuffers} = process.memoryUsage();
    const watchers = libuv.filter(({type}) => type === "fs_event").length;
    // The probe's own work is no block of the host's.
    setTimeout(() => {
      delay.reset();
      response.end(
        JSON.stringify({
          pid: process.pid,
          memory: heapUsed + arrayBuffers,
          watchers,
          workers: workers.length,
          longestBlock
        })
      );
    }, 20);
  }).listen(join(workspace.workspaceFolders[0].uri.fsPath, ".probe"));
};
