type Input = Element & {value: unknown};

/** Carries what the reader chose in a cell's inputs over to those that replace them after an edit. */
export class KeptInputs {
  private last = new Map<string, {input: Input; initial: string | undefined}>();

  /** Takes what a run has declared. With `restore`, each input gets the value of the last run's input of the same name. */
  replace(declared: Map<string, unknown>, restore: boolean): void {
    const before = this.last;
    this.last = new Map();
    for (const [name, input] of declared) {
      if (!(input instanceof Element && "value" in input)) continue;
      const old = before.get(name);
      const initial = input.value;
      const key = keyOf(initial);
      this.last.set(name, old?.input === input ? old : {input, initial: key});
      // When the author has changed the starting value, that is what they want to see.
      if (!restore || key === undefined || key !== old?.initial || old.input === input) continue;
      const chosen = old.input.value;
      if ([key, undefined].includes(keyOf(chosen))) continue;
      trySetting(input, chosen);
      if (keyOf(input.value) !== keyOf(chosen)) trySetting(input, initial);
    }
  }
}

function trySetting(input: Input, value: unknown): void {
  try {
    input.value = value;
  } catch {
    // The input has no setter, or refuses the value. It stays as it was made.
  }
}

/** Equal for equal plain values, lists of them, and forms of those. Rows have none: after an edit they belong to other data. */
function keyOf(value: unknown, depth = 0): string | undefined {
  if (value instanceof Date) return `date ${value.getTime()}`;
  if (Object(value) !== value) return `${typeof value} ${String(value)}`;
  const isList = Array.isArray(value) && value.length <= 1000 && depth < 2;
  if (!isList && (depth > 0 || Object.getPrototypeOf(value) !== Object.prototype)) return undefined;
  const entries = Object.entries(value as object).map(([name, item]) => [name, keyOf(item, depth + 1)]);
  return entries.some(([, key]) => key === undefined) ? undefined : JSON.stringify(entries);
}
