/** Undefined while it is being found. */
export type Answer<T> = {value?: T; error?: string} | undefined;

interface Task {
  answer: Answer<unknown>;
  find(signal: AbortSignal): Promise<unknown>;
  running?: Promise<void>;
  stop: AbortController;
  /** Until when a request may wait for it. */
  patience: number;
  wanted: boolean;
}

/** How long a quick task may hold up requests, in milliseconds from its start. */
const quickTime = 500;

/** Answers that are found in the background, so that whoever asks gets what is known now. */
export class Background {
  private readonly tasks = new Map<string, Task>();

  constructor(private readonly onChange: () => void) {}

  /** Starts `find` if this is the first time of asking. `isQuick` tells whether a request should wait for it. */
  ask<T>(key: string, find: (signal: AbortSignal) => Promise<T>, isQuick = (): boolean => true): Answer<T> {
    let task = this.tasks.get(key);
    if (!task) {
      const patience = isQuick() ? performance.now() + quickTime : 0;
      this.tasks.set(key, (task = {answer: undefined, find, stop: new AbortController(), patience, wanted: true}));
      this.run(task);
    }
    task.wanted = true;
    return task.answer as Answer<T>;
  }

  get isBusy(): boolean {
    return [...this.tasks.values()].some(({running}) => running);
  }

  /** Resolves when a task ends. Undefined if there is none to wait for. */
  next(tasks: "all" | "quick"): Promise<void> | undefined {
    const now = performance.now();
    const awaited = [...this.tasks.values()].filter(
      ({running, patience}) => running && (tasks === "all" || patience > now)
    );
    if (awaited.length === 0) return undefined;
    return new Promise((resolve) => {
      const timer = tasks === "quick" ? setTimeout(resolve, awaited[0].patience - now) : undefined;
      void Promise.race(awaited.map(({running}) => running)).then(() => (clearTimeout(timer), resolve()));
    });
  }

  /** Finds the answers again whose keys start with `prefix`. The old ones stand until then. */
  refresh(prefix: string): void {
    for (const [key, task] of this.tasks) if (key.startsWith(prefix)) this.run(task);
  }

  /** Forgets, or stops finding, every answer that nobody has asked for since the last sweep. */
  sweep(): void {
    for (const [key, task] of this.tasks) {
      if (!task.wanted && this.tasks.delete(key)) task.stop.abort();
      task.wanted = false;
    }
  }

  dispose(): void {
    for (const {stop} of this.tasks.values()) stop.abort();
    this.tasks.clear();
  }

  private run(task: Task): void {
    const running = task
      .find(task.stop.signal)
      .then(
        (value) => ({value}),
        (error: Error) => ({error: error.message})
      )
      .then((answer) => {
        if (task.running !== running) return;
        task.running = undefined;
        if (task.stop.signal.aborted || JSON.stringify(answer) === JSON.stringify(task.answer)) return;
        task.answer = answer;
        this.onChange();
      });
    task.running = running;
  }
}
