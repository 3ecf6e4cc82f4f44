// Builds and exports through the command line, and serves the result as a plain static server would. Run `npm run build` first.
import {execFile} from "node:child_process";
import {once} from "node:events";
import {readdirSync, readFileSync} from "node:fs";
import {readFile} from "node:fs/promises";
import {createServer} from "node:http";
import {join, relative} from "node:path";
import mime from "mime";
import {root} from "../../scripts/setup.mjs";

export const cli = join(root, "dist", "cli.mjs");

/** Runs the command line in a `Folder`. */
export function rangebook(folder, ...args) {
  return new Promise((resolve) => {
    execFile(process.execPath, [cli, ...args], {cwd: folder.root}, (error, stdout, stderr) =>
      resolve({status: error?.code ?? 0, stdout, stderr})
    );
  });
}

/** The bytes of every file under a folder, by path. */
export function filesIn(folder) {
  const files = readdirSync(folder, {recursive: true, withFileTypes: true})
    .filter((entry) => entry.isFile())
    .map(({parentPath, name}) => join(parentPath, name));
  return Object.fromEntries(
    files.sort().map((file) => [relative(folder, file).replaceAll("\\", "/"), readFileSync(file)])
  );
}

/** Serves a folder's files under a sub-path, with no index pages and no guessing of extensions. */
export async function serveStatic(folder) {
  const base = "/some/sub%20path/";
  const server = createServer(async ({url}, response) => {
    const {pathname} = new URL(url, "http://localhost");
    const file = join(folder, decodeURIComponent(pathname.slice(base.length)));
    const bytes = pathname.startsWith(base) && (await readFile(file).catch(() => undefined));
    if (bytes) response.writeHead(200, {"Content-Type": mime.getType(file) ?? "application/octet-stream"}).end(bytes);
    else response.writeHead(404).end();
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}${base}`,
    stop: () => (server.closeAllConnections(), server.close())
  };
}

/** Blocks every request but those that start with `allowed`, and collects those and the page's errors. */
export async function confine(page, allowed) {
  const faults = [];
  await page.route(
    (url) => !url.href.startsWith(allowed) && !/^(blob|data):/.test(url.protocol),
    (route) => (faults.push(`Request for ${route.request().url()}`), route.abort())
  );
  page.on(
    "console",
    (message) => message.type() === "error" && faults.push(`${message.text()} ${message.location().url}`)
  );
  page.on("pageerror", (error) => faults.push(error.message));
  return faults;
}
