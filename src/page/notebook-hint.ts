/** False when `usesBuiltins` cannot be true. It needs no parser, so ordinary Markdown never loads one. */
export function mayUseBuiltins(text: string): boolean {
  return /\b(?:FileAttachment|Inputs\.|Generators\.|Mutable\(|invalidation\.|DuckDBClient|display\s*\(|view\s*\()|^sql:/m.test(
    text
  );
}
