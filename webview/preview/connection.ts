import type {PageRequests} from "../../src/protocol/page";
import type {HostMessage, PreviewMessage} from "../../src/protocol/preview";

/** The preview's line to its host, with questions matched to their answers. */
export class Connection {
  private readonly waiting = new Map<number, PromiseWithResolvers<unknown>>();
  private readonly parts = new Map<number, Uint8Array<ArrayBuffer>[]>();
  // Answers that were meant for the document before a reload must not be taken for ours.
  private nextId = Math.floor(Math.random() * 2 ** 40);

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

  answer({id, result, error}: HostMessage & {type: "answer"}): void {
    const parts = this.parts.get(id);
    if (error !== undefined) this.waiting.get(id)?.reject(new Error(error));
    else
      this.waiting.get(id)?.resolve(parts ? new Blob(parts).arrayBuffer().then((all) => new Uint8Array(all)) : result);
    this.waiting.delete(id);
    this.parts.delete(id);
  }

  private ask(message: (id: number) => PreviewMessage): Promise<unknown> {
    const id = this.nextId++;
    this.waiting.set(id, Promise.withResolvers());
    this.post(message(id));
    return this.waiting.get(id)!.promise;
  }
}
