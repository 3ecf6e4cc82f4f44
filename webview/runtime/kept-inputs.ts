type Input = Element & {value: unknown};

/** Carries what the reader chose in a cell's inputs over to those that replace them after an edit. */
export class KeptInputs {
  private last: {input: Input; initial: string | undefined}[] = [];

  /** Takes the values that a run has made. With `restore`, each input among them gets the value of its forerunner. */
  replace(values: unknown[], restore: boolean): void {
    const inputs = [...new Set(values)].filter((value): value is Input => value instanceof Element && "value" in value);
    const before = this.last;
    this.last = inputs.map((input, i) => {
      if (before[i]?.input === input) return before[i];
      const initial = input.value;
      const key = keyOf(initial);
      const chosen = before[i]?.input.value;
      // When the author has changed the starting value, that is what they want to see.
      if (restore && key !== undefined && key === before[i]?.initial && ![key, undefined].includes(keyOf(chosen))) {
        trySetting(input, chosen);
        if (keyOf(input.value) !== keyOf(chosen)) trySetting(input, initial);
      }
      return {input, initial: key};
    });
  }
}

function trySetting(input: Input, value: unknown): void {
  try {
    input.value = value;
  } catch {
    // The input has no setter, or refuses the value. It stays as it was made.
  }
}

/** Equal for equal plain values. Rows and other objects have none: after an edit they belong to other data. */
function keyOf(value: unknown): string | undefined {
  if (value instanceof Date) return `date ${value.getTime()}`;
  if (!Array.isArray(value)) return Object(value) === value ? undefined : `${typeof value} ${String(value)}`;
  const keys = value.length > 1000 ? [undefined] : value.map((item) => (Array.isArray(item) ? undefined : keyOf(item)));
  return keys.includes(undefined) ? undefined : JSON.stringify(keys);
}
