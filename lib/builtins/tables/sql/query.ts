import { ShellError } from "../../../diagnostics/error.ts";
import {
  CLAUSES,
  edited,
  opensTables,
  quoteName,
  SUBQUERIES,
  type Token,
  tokenAt,
  tokensOf,
  unquoted,
} from "./tokens.ts";

/** Where a table comes from. */
export interface TableSource {
  readonly kind: "stdin" | "file" | "variable" | "pipe";
  readonly name: string;
  /** What the SQL calls it. */
  readonly table: string;
}

/** A whole statement for SQLite, and the tables to load for it. */
export interface Query {
  readonly sql: string;
  readonly sources: readonly TableSource[];
  /** The most scans that can be inside one another. `WITH` can recurse, so there it is endless. */
  readonly scans: number;
}

const STDIN: TableSource = { kind: "stdin", name: "stdin", table: "main" };

const JOINS = new Set("JOIN LEFT RIGHT FULL INNER CROSS NATURAL".split(" "));
/** A `$variable`, a `<pipe>`, or the name of a file, in quotes or not. */
const SOURCE = /\$(\w+)|<([^<>\s]+)>|((?:'[^']*')+|(?:"[^"]*")+)|[^\s,();]+/y;

/** Reads what follows `select`. Files, `$variables` and `<pipes>` stand where SQL has tables. */
export function parseQuery(text: string): Query {
  const sql = completed(text);
  const own = ownTables(sql);
  const sources: TableSource[] = [];
  const edits: Token[] = [];
  const places = new TablePlaces();
  let scans = own.size > 0 ? Infinity : 0;
  for (let token = tokenAt(sql, 0); token; token = tokenAt(sql, token.end)) {
    const isTable = places.isTable(token.word);
    if (isTable) scans++;
    SOURCE.lastIndex = token.start;
    const match = isTable ? SOURCE.exec(sql) : null;
    if (match && sql[SOURCE.lastIndex] !== "(" && !own.has(match[0].toUpperCase())) {
      const table = addSource(sources, match, sql);
      token = { ...token, end: SOURCE.lastIndex, text: quoteName(table), word: "" };
      edits.push(token);
    }
    places.pass(token.word);
  }
  return { sql: edited(sql, edits), sources, scans };
}

/** Follows the words of a query, to tell where it names a table. */
class TablePlaces {
  /** For each open parenthesis, whether a comma there is followed by a table. */
  readonly #inList = [false];
  #expectsTable = false;
  #previous = "";

  /** Where a table is expected, parentheses may hold a subquery as well as a join. */
  isTable(word: string): boolean {
    return this.#expectsTable && word !== "(" && !(this.#previous === "(" && SUBQUERIES.has(word));
  }

  pass(word: string): void {
    if (this.#previous === ";") throw new ShellError("`select` runs only one statement");
    const inList = this.#inList;
    if (word === "(") inList.push(this.#expectsTable);
    else if (word === ")" && inList.length > 1) inList.pop();
    const opensList = word === "FROM" && this.#previous !== "DISTINCT";
    if (opensList || CLAUSES.has(word) || SUBQUERIES.has(word)) {
      inList[inList.length - 1] = opensList;
    }
    const goesOn = (word === "," || word === "(") && inList.at(-1)!;
    this.#expectsTable = opensList || word === "JOIN" || goesOn;
    this.#previous = word;
  }
}

/** Puts in what may be left out: `SELECT`, `*` and `FROM main`. */
function completed(text: string): string {
  const first = tokenAt(text, 0)?.word;
  const hasColumns = first !== undefined && first !== "FROM" && !CLAUSES.has(first);
  const sql = `SELECT ${hasColumns ? "" : "* "}${text}`;
  const afterColumns = tokensOf(sql).find((token, at, all) =>
    token.depth === 0 &&
    (opensTables(token, at, all) || startsClause(token.word, all[at + 1]?.word))
  );
  if (afterColumns === undefined) return `${sql}\nFROM main`;
  const { word, start } = afterColumns;
  return word === "FROM" ? sql : `${sql.slice(0, start)}FROM main ${sql.slice(start)}`;
}

/** `left` and `right` may be columns too. */
function startsClause(word: string, next: string = ""): boolean {
  return CLAUSES.has(word) || word === "JOIN" ||
    (JOINS.has(word) && (JOINS.has(next) || next === "OUTER"));
}

/** The names that `WITH name [(columns)] AS [[NOT] MATERIALIZED] (` gives to subqueries. */
function ownTables(sql: string): Set<string> {
  const words = tokensOf(sql).map(({ word }) => word);
  const names = words.flatMap((word, at) => {
    const opening = words.slice(at + 1, at + 4).find((next) =>
      !/^(?:NOT|MATERIALIZED)$/.test(next)
    );
    if (word !== "AS" || opening !== "(") return [];
    return words[(words[at - 1] === ")" ? words.lastIndexOf("(", at) : at) - 1];
  });
  return new Set(names);
}

/** Notes the source that a match names, once, and gives the name of its table. */
function addSource(sources: TableSource[], match: RegExpExecArray, sql: string): string {
  const [whole, variable, pipe, quoted] = match;
  const name = variable ?? pipe ?? (quoted === undefined ? whole : unquoted(quoted));
  const isStdin = whole.toLowerCase() === "main" || pipe === "stdin";
  const kind = variable ? "variable" : pipe ? "pipe" : "file";
  const source: TableSource = isStdin ? STDIN : { kind, name, table: name };
  const known = sources.find((other) => other.kind === source.kind && other.name === source.name);
  if (known !== undefined) return known.table;
  const isMain = sources.length === 0 && /\bmain\./i.test(sql) && !/\bmain\b(?!\.)/i.test(sql);
  const stem = source.kind === "file" ? /([^/\\.]*)[^/\\]*$/.exec(name)![1] : source.table;
  // SQLite keeps names that start so for itself.
  let table = isMain ? "main" : stem.replace(/^sqlite_/i, "_$&");
  while (sources.some((other) => other.table.toLowerCase() === table.toLowerCase())) table += "_";
  sources.push({ ...source, table });
  return table;
}
