// The preview in an ordinary browser, as `rangebook preview` serves it.
import type {HostMessage, PreviewMessage} from "../../src/protocol/preview";
import {Connection} from "./connection";
import {Preview} from "./preview";

const address = `/_session/${crypto.randomUUID()}`;
const connection = new Connection((message) => void ask(message));
const preview = new Preview(connection);
const events = new EventSource(`${address}?path=${encodeURIComponent(document.body.dataset.path!)}`);
let opened = false;

events.onmessage = ({data}) => preview.receive(JSON.parse(data) as HostMessage);
events.onerror = () =>
  preview.receive({type: "banner", text: "The preview server has stopped. Start it again to go on."});
// A new session knows nothing of what this document holds.
events.onopen = () => (opened ? location.reload() : (opened = true));

async function ask(message: PreviewMessage): Promise<void> {
  if (message.type !== "request") return;
  try {
    const response = await fetch(address, {method: "POST", body: JSON.stringify(message)});
    if (!response.ok) throw new Error(await response.text());
    const result = message.name === "workbook" ? new Uint8Array(await response.arrayBuffer()) : await response.json();
    connection.answer({type: "answer", id: message.id, result});
  } catch (error) {
    connection.answer({type: "answer", id: message.id, error: (error as Error).message});
  }
}
