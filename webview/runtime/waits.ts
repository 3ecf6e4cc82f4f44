const abandoned = "Rangebook abandoned this run";

/**
 * What a cell is waiting for. The runtime starts a variable's run only when the last one has ended, so a promise that
 * never settles would hold up the cell and its dependents even after the author has mended it.
 */
export class Waits {
  private readonly open = new Set<(error: Error) => void>();

  /** The value as the runtime should see it: a promise, or a generator's first step, can be abandoned. */
  watch(value: unknown): unknown {
    const {then, next, return: stop} = (value ?? {}) as Partial<Promise<unknown> & Generator>;
    if (typeof then === "function") return this.race(value).then((result) => this.watch(result));
    if (typeof next !== "function" || typeof stop !== "function") return value;
    let steps = 0;
    return {
      next: (last: unknown) => (steps++ ? next.call(value, last) : this.race(next.call(value, last))),
      return: () => stop.call(value, undefined)
    };
  }

  race<T>(promise: T): Promise<Awaited<T>> {
    return new Promise((resolve, reject) => {
      this.open.add(reject);
      Promise.resolve(promise)
        .then(resolve, reject)
        .finally(() => this.open.delete(reject));
    });
  }

  abandon(): void {
    for (const reject of this.open) reject(new Error(abandoned));
    this.open.clear();
  }
}

/** The runtime passes only an error's message on to dependents. */
export function isAbandoned(error: unknown): boolean {
  return (error as Error | undefined)?.message === abandoned;
}
