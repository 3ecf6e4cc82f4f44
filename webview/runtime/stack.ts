/** A line of a cell's code, counted from 0. */
export interface Place {
  id: string;
  line: number;
}

const places = new WeakMap<object, Place>();

/** The name under which a cell's code shows in stack traces and in the developer tools. */
export function sourceName(id: string): string {
  return `rangebook-cell-${id}`;
}

/** Where in the cells an error arose: the place noted for it, or else the innermost one on its stack. */
export function placeOf(error: unknown): Place | undefined {
  if (typeof error !== "object" || !error) return undefined;
  const match = /rangebook-cell-([\w-]+):(\d+):/.exec(String((error as Error).stack));
  return places.get(error) ?? (match ? {id: match[1], line: Number(match[2]) - 1} : undefined);
}

export function withPlace<T>(error: T, place: Place): T {
  if (typeof error === "object" && error) places.set(error, place);
  return error;
}
