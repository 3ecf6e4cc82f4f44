const shortEscapes: Record<string, string> = {"\n": "\\n", "\r": "\\r", "\t": "\\t", "\\": "\\\\"};

/**
 * JavaScript source for `text`, on one line. An `inline` literal stands in an inline expression, where
 * Markdown would otherwise take a pipe, a backtick or an angle bracket for its own.
 */
export function stringLiteral(text: string, quote = '"', inline = false): string {
  const escaped = text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\\"'`$|<>]/gu, (character: string, index: number) => {
    if (shortEscapes[character]) return shortEscapes[character];
    if (character === "`" && inline) return "\\x60";
    if ("\"'`".includes(character)) return character === quote ? `\\${character}` : character;
    if (character === "$") return quote === "`" && text[index + 1] === "{" ? "\\$" : "$";
    if ("|<>".includes(character) && !inline) return character;
    if (character === "|") return "\\|";
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
  return quote + escaped + quote;
}

/** Whether `name` can follow a dot. */
export function isIdentifier(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);
}
