/** Just enough of SQL's lexical rules to tell its keywords from its strings, names and comments. */

const TOKEN =
  /\s+|--[^\n]*|\/\*.*?(?:\*\/|$)|(?:'[^']*')+|(?:"[^"]*")+|(?:`[^`]*`)+|\[[^\]]*\]|\.?\d[\w.]*(?:(?<=\d[eE])[+-]\d+)?|[\p{L}\p{M}\w$]+|[<>!=]=|<>|<<|>>|->>?|./suy;

export interface Token {
  readonly text: string;
  /** In upper case, to compare with keywords. */
  readonly word: string;
  readonly start: number;
  readonly end: number;
}

/** The first token from `at` on that is neither space nor a comment. */
export function tokenAt(sql: string, at: number): Token | undefined {
  while (at < sql.length) {
    TOKEN.lastIndex = at;
    const [text] = TOKEN.exec(sql)!;
    const end = at + text.length;
    if (!/^(?:\s|--|\/\*)/.test(text)) return { text, word: text.toUpperCase(), start: at, end };
    at = end;
  }
}

export function* tokensOf(sql: string): Generator<Token> {
  for (let token = tokenAt(sql, 0); token; token = tokenAt(sql, token.end)) yield token;
}

/** Any text as the name of a column or table. */
export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** What two names have in common if SQLite takes them for one: it knows only ASCII's cases. */
export function foldCase(name: string): string {
  return name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** Replaces stretches of the text, which must be in order. */
export function edited(sql: string, edits: readonly Token[]): string {
  return edits.reduceRight(
    (result, { start, end, text }) => result.slice(0, start) + text + result.slice(end),
    sql,
  );
}
