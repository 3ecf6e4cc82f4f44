import {parseArgs} from "node:util";
import {createConnection} from "vscode-languageserver/node";
import {serve} from "../server/server";

export const usage = `Usage: rangebook lsp --stdio

Runs the language server on standard input and output, for an editor other than VS Code.`;

export async function run(args: string[]): Promise<void> {
  // The protocol's library reads --clientProcessId itself, and ends the server when that process has ended.
  const {values} = parseArgs({args, options: {stdio: {type: "boolean"}, clientProcessId: {type: "string"}}});
  if (!values.stdio) throw new Error("Name the transport: rangebook lsp --stdio");
  serve(createConnection());
}
