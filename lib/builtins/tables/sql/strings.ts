import { COMPARISONS, edited, foldCase, quoteText, tokensOf, unquoted } from "./tokens.ts";

const MATCHERS = new Set([...COMPARISONS, "LIKE", "GLOB"]);

/**
 * Makes a string of the `"tea"` in `item = "tea"` or `item IN ("tea")`, if nothing has that name.
 * SQLite can do so everywhere, but then a misspelt column would silently be a string too.
 */
export function withComparedStrings(sql: string, columns: readonly string[]): string {
  const tokens = tokensOf(sql);
  const aliases = tokens.filter((_, at) => tokens[at - 1]?.word === "AS")
    .map(({ text }) => /^['"`[]/.test(text) ? unquoted(text) : text);
  const names = new Set([...columns, ...aliases].map(foldCase));
  let inList = false;
  const strings = tokens.filter(({ text }, at) => {
    const before = tokens[at - 1]?.word;
    const isQuoted = /^".*"$/s.test(text);
    inList = before === "IN" ? text === "(" : inList && (isQuoted || text === ",");
    return isQuoted && (inList || MATCHERS.has(before)) && tokens[at + 1]?.text !== "." &&
      !names.has(foldCase(unquoted(text)));
  });
  return edited(sql, strings.map((token) => ({ ...token, text: quoteText(unquoted(token.text)) })));
}
