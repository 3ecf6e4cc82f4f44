import {current} from "../runtime/host";

type Initializer<T> = (notify: (value: T) => T) => unknown;

/** Yields the latest value that was passed to `notify`. `initialize` may return a function that cleans up. */
export function observe<T>(initialize: Initializer<T>): AsyncGenerator<T> {
  return listen(initialize, 1);
}

/** Like `observe`, but skips no value. */
export function queue<T>(initialize: Initializer<T>): AsyncGenerator<T> {
  return listen(initialize, Infinity);
}

/** Yields an input's value, now and whenever it changes. */
export function input(element: Element): AsyncGenerator<unknown> {
  const field = element as HTMLInputElement;
  const {type} = field;
  const event = ["button", "submit", "checkbox"].includes(type) ? "click" : type === "file" ? "change" : "input";
  return observe((notify) => {
    const changed = (): unknown => notify(valueOf(field));
    field.addEventListener(event, changed);
    if (valueOf(field) !== undefined) changed();
    return () => field.removeEventListener(event, changed);
  });
}

/** Yields the time, once a frame. */
export async function* now(): AsyncGenerator<number> {
  for (;;) yield Date.now();
}

/** Yields the width of an element's content whenever it changes. */
export function width(target: Element = current.root, options?: ResizeObserverOptions): AsyncGenerator<number> {
  return observe((notify) => {
    let last: number | undefined;
    const observer = new ResizeObserver(([{contentRect}]) => {
      // A hidden preview has no width, and its charts should be as they were when it comes back.
      if (contentRect.width !== last && (contentRect.width > 0 || last === undefined))
        notify((last = contentRect.width));
    });
    observer.observe(target, options);
    return () => observer.disconnect();
  });
}

/** Yields whether the page is light on dark. */
export function dark(): AsyncGenerator<boolean> {
  return observe((notify) => {
    let last: boolean | undefined;
    const check = (): unknown => isDark() !== last && notify((last = isDark()));
    const preference = matchMedia("(prefers-color-scheme: dark)");
    const observer = new MutationObserver(check);
    for (const element of [document.documentElement, document.body]) observer.observe(element, {attributes: true});
    preference.addEventListener("change", check);
    check();
    return () => (observer.disconnect(), preference.removeEventListener("change", check));
  });
}

export function isDark(): boolean {
  const schemes = getComputedStyle(document.body).colorScheme.split(" ");
  return schemes.includes("dark") && (!schemes.includes("light") || matchMedia("(prefers-color-scheme: dark)").matches);
}

function valueOf(field: HTMLInputElement): unknown {
  switch (field.type) {
    case "range":
    case "number":
      return field.valueAsNumber;
    case "date":
      return field.valueAsDate;
    case "checkbox":
      return field.checked;
    case "file":
      return field.multiple ? field.files : field.files![0];
    case "select-multiple":
      return Array.from((field as unknown as HTMLSelectElement).selectedOptions, ({value}) => value);
    default:
      return field.value;
  }
}

/** Not a generator function: one that is waiting for a value cannot be stopped, and would never clean up. */
function listen<T>(initialize: Initializer<T>, capacity: number): AsyncGenerator<T> {
  const values: T[] = [];
  const waiting: ((result: IteratorResult<T>) => void)[] = [];
  const finished = {done: true, value: undefined} as const;
  let state: "new" | "listening" | "done" = "new";
  let dispose: unknown;
  const notify = (value: T): T => {
    if (waiting.length > 0) waiting.shift()!({done: false, value});
    else if (state === "listening" && values.push(value) > capacity) values.shift();
    return value;
  };
  const stop = async (): Promise<typeof finished> => {
    if (state === "listening" && typeof dispose === "function") dispose();
    state = "done";
    for (const resolve of waiting.splice(0)) resolve(finished);
    return finished;
  };
  const generator = {
    async next(): Promise<IteratorResult<T>> {
      if (state === "done") return finished;
      if (state === "new") {
        state = "listening";
        dispose = initialize(notify);
        if (dispose != null && typeof dispose !== "function")
          throw new TypeError("The initializer must return a function that cleans up, or nothing. It cannot be async.");
      }
      const result: IteratorResult<T> = values.length
        ? {done: false, value: values.shift()!}
        : await new Promise((resolve) => waiting.push(resolve));
      return result.done ? result : {done: false, value: await result.value};
    },
    return: stop,
    throw: (error: unknown) => stop().then(() => Promise.reject(error)),
    [Symbol.asyncIterator]: () => generator
  } as unknown as AsyncGenerator<T>;
  return generator;
}
