interface Run<T> {
  result: Promise<T>;
  controller: AbortController;
  waiting: number;
}

/** Does a piece of work once for all who ask at the same time, and stops it when the last of them gives up. */
export class SharedRuns<T> {
  private readonly runs = new Map<string, Run<T>>();

  async join(key: string, work: (signal: AbortSignal) => Promise<T>, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    const run = this.runs.get(key) ?? this.start(key, work);
    run.waiting++;
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        reject(signal!.reason);
        if (--run.waiting > 0) return;
        if (this.runs.get(key) === run) this.runs.delete(key);
        run.controller.abort();
      };
      signal?.addEventListener("abort", leave, {once: true});
      run.result.then(resolve, reject).finally(() => signal?.removeEventListener("abort", leave));
    });
  }

  private start(key: string, work: (signal: AbortSignal) => Promise<T>): Run<T> {
    const controller = new AbortController();
    const result = work(controller.signal).finally(() => this.runs.get(key) === run && this.runs.delete(key));
    const run = {result, controller, waiting: 0};
    this.runs.set(key, run);
    return run;
  }
}
