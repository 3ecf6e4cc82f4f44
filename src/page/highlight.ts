import highlighter from "highlight.js/lib/common";
import latex from "highlight.js/lib/languages/latex";

highlighter.registerLanguage("latex", latex);

// A page is rendered on every keystroke, and nearly all of its listings are as they were.
const recent = new Map<string, string>();
const mostRemembered = 5000;
const longestHighlighted = 50_000;

/** The HTML of a listing, or undefined if its language is unknown. */
export function highlight(code: string, language: string): string | undefined {
  if (!highlighter.getLanguage(language) || code.length > longestHighlighted) return undefined;
  const key = `${language}\n${code}`;
  if (!recent.has(key)) {
    if (recent.size >= mostRemembered) recent.clear();
    recent.set(key, highlighter.highlight(code, {language, ignoreIllegals: true}).value);
  }
  return recent.get(key);
}
