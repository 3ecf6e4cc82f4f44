/** Numbers each repeat of a name, as DuckDB does in a table: `n`, `n_1`. Rows and Arrow tables find a column by its name. */
export function distinctNames(names: string[]): string[] {
  const taken = new Set(names);
  return names.map((name, index) => {
    if (names.indexOf(name) === index) return name;
    let count = 1;
    while (taken.has(`${name}_${count}`)) count++;
    taken.add(`${name}_${count}`);
    return `${name}_${count}`;
  });
}
