// The entry of dist/server.mjs. The client names the transport: --stdio or --node-ipc.
import {createConnection} from "vscode-languageserver/node";
import {serve} from "./server";

serve(createConnection());
