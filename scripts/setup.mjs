// What every script needs first. It imports no package, because on a fresh clone there is none yet.
import {spawnSync} from "node:child_process";
import {createHash} from "node:crypto";
import {existsSync, readFileSync, writeFileSync} from "node:fs";
import {delimiter, join} from "node:path";
import {fileURLToPath} from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const cache = join(root, ".cache");

/** Runs a command in view, and throws if it fails. */
export function run(command, args, options = {}) {
  // Windows starts npm and code through .cmd files, which need a shell.
  const shell = process.platform === "win32" && !command.endsWith(".exe");
  const words = shell ? [command, ...args].map((word) => (/\s/.test(word) ? `"${word}"` : word)) : [command, ...args];
  const {status, error} = spawnSync(words[0], words.slice(1), {cwd: root, stdio: "inherit", shell, ...options});
  if (status !== 0) throw new Error(`Failed: ${command} ${args.join(" ")}`, {cause: error});
}

export function node(script, ...args) {
  run(process.execPath, [script, ...args]);
}

export function which(...names) {
  const suffixes = process.platform === "win32" ? [".exe", ".cmd"] : [""];
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.flatMap((folder) => suffixes.map((end) => join(folder, name + end))))
    .find(existsSync);
}

/** Installs a folder's packages, unless they are already those of its lockfile. */
export function install(folder = root) {
  const wanted = createHash("sha256")
    .update(readFileSync(join(folder, "package-lock.json")))
    .digest("hex");
  const stamp = join(folder, "node_modules", ".installed");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  const verb = existsSync(join(folder, "node_modules")) ? "install" : "ci";
  // Under `npm pack` or an install from git, the outer npm's own flags are in the environment, and its output is parsed.
  const env = {...process.env, npm_config_dry_run: "false", npm_config_global: "false"};
  run("npm", [verb, "--ignore-scripts", "--include=dev", "--no-audit", "--no-fund"], {
    cwd: folder,
    stdio: ["ignore", 2, 2],
    env
  });
  writeFileSync(stamp, wanted);
}
