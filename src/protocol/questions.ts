export interface Answer {
  type: "answer";
  id: number;
  result?: unknown;
  error?: string;
}

/** Matches a host's answers to the questions that a webview has asked. */
export class Questions {
  private readonly waiting = new Map<number, PromiseWithResolvers<unknown>>();
  // Answers that were meant for the document before a reload must not be taken for ours.
  private nextId = Math.floor(Math.random() * 2 ** 40);

  ask(send: (id: number) => void): Promise<unknown> {
    const id = this.nextId++;
    const answer = Promise.withResolvers();
    this.waiting.set(id, answer);
    send(id);
    return answer.promise;
  }

  settle({id, result, error}: Answer): void {
    if (error === undefined) this.waiting.get(id)?.resolve(result);
    else this.waiting.get(id)?.reject(new Error(error));
    this.waiting.delete(id);
  }
}
