import {observe} from "./generators";

/** A generator with a `value`. The cell that declares it can set that, and other cells see each new value. */
export function Mutable<T>(value: T): AsyncGenerator<T> & {value: T} {
  let notify: ((value: T) => void) | undefined;
  const generator = observe<T>((change) => {
    notify = change;
    if (value !== undefined) change(value);
  });
  return Object.defineProperty(generator, "value", {
    get: () => value,
    set(next: T) {
      value = next;
      notify?.(next);
    }
  }) as AsyncGenerator<T> & {value: T};
}
