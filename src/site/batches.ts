/** Enough to keep the disk busy, and few enough not to start a project's every loader at once. */
const width = 8;

/** Maps `items`, a few at a time. It settles only when no work is left running, and starts none after a failure. */
export async function inBatches<T, R>(
  items: T[],
  signal: AbortSignal | undefined,
  work: (item: T, index: number) => Promise<R>
): Promise<R[]> {
  const results = new Array<R>(items.length);
  const failures: unknown[] = [];
  let next = 0;
  const takeTurns = async (): Promise<void> => {
    while (next < items.length && failures.length === 0 && !signal?.aborted) {
      const index = next++;
      await work(items[index], index).then(
        (result) => (results[index] = result),
        (error) => failures.push(error)
      );
    }
  };
  await Promise.all(Array.from({length: width}, takeTurns));
  signal?.throwIfAborted();
  if (failures.length > 0) throw failures[0];
  return results;
}
