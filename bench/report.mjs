export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Prints objects as a Markdown table, ready for docs/performance.md. */
export function printTable(rows) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const lines = [
    columns,
    columns.map(() => "---"),
    ...rows.map((row) => columns.map((column) => String(row[column] ?? "")))
  ];
  const widths = columns.map((_, index) => Math.max(...lines.map((line) => line[index].length)));
  for (const line of lines) console.log(`| ${line.map((text, index) => text.padEnd(widths[index])).join(" | ")} |`);
  console.log();
}
