import type {PageRequests} from "../../src/protocol/page";
import type {HostMessage, PreviewMessage} from "../../src/protocol/preview";
import {type Answer, Questions} from "../../src/protocol/questions";

/** The preview's line to its host. */
export class Connection {
  private readonly questions = new Questions();
  private readonly parts = new Map<number, Uint8Array<ArrayBuffer>[]>();

  constructor(readonly post: (message: PreviewMessage) => void) {}

  request<Name extends keyof PageRequests>(
    name: Name,
    args: PageRequests[Name]["args"]
  ): Promise<PageRequests[Name]["result"]> {
    return this.ask((id) => ({type: "request", id, name, args})) as Promise<PageRequests[Name]["result"]>;
  }

  /** Asks about the workbook of the open picker. */
  query(name: string, args: unknown): Promise<unknown> {
    return this.ask((id) => ({type: "query", id, name, args}));
  }

  addPart({id, bytes}: HostMessage & {type: "part"}): void {
    this.parts.set(id, [...(this.parts.get(id) ?? []), bytes]);
  }

  answer(answer: Answer): void {
    const parts = this.parts.get(answer.id);
    this.parts.delete(answer.id);
    const result = parts ? new Blob(parts).arrayBuffer().then((all) => new Uint8Array(all)) : answer.result;
    this.questions.settle({...answer, result});
  }

  private ask(message: (id: number) => PreviewMessage): Promise<unknown> {
    return this.questions.ask((id) => this.post(message(id)));
  }
}
