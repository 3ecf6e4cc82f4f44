// Opens examples/ with the extension loaded: in the user's VS Code, or else in code-server on loopback.
import {randomBytes} from "node:crypto";
import {join} from "node:path";
import {startCodeServer} from "./code-server.mjs";
import {cache, node, root, run, which} from "./setup.mjs";

const examples = join(root, "examples");
const page = join(examples, "index.md");
const code = which("code");

if (code) {
  node("scripts/build.mjs");
  run(code, ["--new-window", `--extensionDevelopmentPath=${root}`, examples, page]);
} else {
  node("scripts/package.mjs");
  const password = randomBytes(12).toString("base64url");
  const {url} = await startCodeServer({
    profile: join(cache, "start"),
    vsix: join(root, "rangebook.vsix"),
    port: process.env.PORT ?? 0,
    args: ["--auth", "password", "--disable-getting-started-override", examples],
    env: {PASSWORD: password}
  });
  console.log(
    `\nRangebook is running in code-server. Ctrl+C stops it.\n\n  Address:  ${url}/?folder=${encodeURIComponent(examples)}\n  Password: ${password}\n`
  );
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit());
}
