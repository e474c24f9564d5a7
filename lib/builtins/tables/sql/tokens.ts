/** Just enough of SQL's lexical rules to tell its keywords from its strings, names and comments. */

const IGNORED = /\s+|--[^\n]*|\/\*.*?(?:\*\/|$)/;
const QUOTED = /(?:'[^']*')+|(?:"[^"]*")+|(?:`[^`]*`)+|\[[^\]]*\]/;
const NUMBER = /\.?\d[\w.]*(?:(?<=\d[eE])[+-]\d+)?/;
const WORD = /[\p{L}\p{M}\w$]+/u;
const OPERATOR = /[<>!=]=|<>|<<|>>|->>?|./;
const TOKEN = new RegExp(
  [IGNORED, QUOTED, NUMBER, WORD, OPERATOR].map(({ source }) => `(${source})`).join("|"),
  "suy",
);

export const ARITHMETIC: readonly string[] = ["+", "-", "*", "/", "%"];
export const COMPARISONS: ReadonlySet<string> = new Set("= == != <> < <= > >= BETWEEN".split(" "));

/** The words that a subquery can start with. */
export const SUBQUERIES: ReadonlySet<string> = new Set(["SELECT", "WITH", "VALUES"]);

/** The words that can follow the tables of a query. */
export const CLAUSES: ReadonlySet<string> = new Set(
  "WHERE GROUP HAVING WINDOW ORDER LIMIT UNION INTERSECT EXCEPT ;".split(" "),
);

/** A stretch of a query and its text, or the text to put in its place. */
export interface Piece {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export interface Token extends Piece {
  /** In upper case, to compare with keywords. */
  readonly word: string;
}

/** A token, and how many pairs of parentheses are around it. */
export interface NestedToken extends Token {
  readonly depth: number;
}

/** The first token from `at` on that is neither space nor a comment. */
export function tokenAt(sql: string, at: number): Token | undefined {
  while (at < sql.length) {
    TOKEN.lastIndex = at;
    const [text, ignored] = TOKEN.exec(sql)!;
    const end = at + text.length;
    if (ignored === undefined) return { text, word: wordOf(text, sql, end), start: at, end };
    at = end;
  }
}

/** `window` is a keyword only before `NAME AS`, and can be a column's name elsewhere. */
function wordOf(text: string, sql: string, end: number): string {
  const word = text.toUpperCase();
  return word === "WINDOW" && !/^\s+\S+\s+AS\b/i.test(sql.slice(end)) ? "" : word;
}

export function tokensOf(sql: string): NestedToken[] {
  const tokens: NestedToken[] = [];
  let depth = 0;
  for (let token = tokenAt(sql, 0); token; token = tokenAt(sql, token.end)) {
    if (token.word === ")") depth--;
    tokens.push(Object.assign(token, { depth }));
    if (token.word === "(") depth++;
  }
  return tokens;
}

/** Whether a token is a `FROM` that tables follow, unlike the one in `IS DISTINCT FROM`. */
export function opensTables(token: Token, at: number, tokens: readonly Token[]): boolean {
  return token.word === "FROM" && tokens[at - 1]?.word !== "DISTINCT";
}

/** The first token after the one at `at` that ends its parentheses, or is one of `words` in them. */
export function endOfClause(
  tokens: readonly NestedToken[],
  at: number,
  words?: ReadonlySet<string>,
): NestedToken | undefined {
  const { depth } = tokens[at];
  for (let next = at + 1; next < tokens.length; next++) {
    const token = tokens[next];
    if (token.depth < depth || (token.depth === depth && words?.has(token.word))) return token;
  }
}

/** Any text as the name of a column or table. */
export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** Any text as a string. */
export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** The text of a quoted name or string. */
export function unquoted(quoted: string): string {
  return quoted.slice(1, -1).replaceAll(quoted[0] + quoted[0], quoted[0]);
}

/** What two names have in common if SQLite takes them for one: it knows only ASCII's cases. */
export function foldCase(name: string): string {
  return name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** Replaces stretches of the text, which must not overlap. */
export function edited(sql: string, edits: readonly Piece[]): string {
  let result = "";
  let done = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    result += sql.slice(done, start) + text;
    done = end;
  }
  return result + sql.slice(done);
}
