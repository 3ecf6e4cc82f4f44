import {parseArgs} from "node:util";
import {statOf} from "../project/disk";
import {servePreview} from "../site/preview-server";
import {terminalActivity} from "./activity";

export const usage = `Usage: rangebook preview [ROOT] [OPTIONS]

Serves the pages under ROOT (by default this folder) to browsers on this machine, and updates them when a file is saved.
It runs the project's configuration and data loaders.

  --port N         The port to listen on. By default 3000, or any free one if that is taken`;

export async function run(args: string[]): Promise<void> {
  const {values, positionals} = parseArgs({args, options: {port: {type: "string"}}, allowPositionals: true});
  const [folder = ".", extra] = positionals;
  if (extra !== undefined) throw new Error("rangebook preview takes one folder.");
  if (!(await statOf(folder))?.isDirectory()) throw new Error(`Folder not found: ${folder}.`);
  if (values.port !== undefined && !(/^\d+$/.test(values.port) && Number(values.port) < 65536))
    throw new Error(`--port takes a number from 0 to 65535, not ${values.port}.`);
  const serve = (port: number): Promise<string> => servePreview(folder, port, terminalActivity);
  const url = await serve(Number(values.port ?? 3000)).catch((error) => {
    if (error.code !== "EADDRINUSE") throw error;
    if (values.port === undefined) return serve(0);
    throw new Error(`Port ${values.port} is in use. Choose another with --port.`);
  });
  console.log(`Previewing at ${url}`);
  // Exiting, unlike being killed, ends the loaders too.
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit());
}
