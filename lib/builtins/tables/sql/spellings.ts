/**
 * `1.50` is stored as a number, so that it sorts and adds up as one. Where a result only passes
 * such a cell on, the query also fetches its text, from the same row of the staging table.
 */

import { toText } from "../../../data/coerce.ts";
import { numberEnd } from "../../../data/json/tokens.ts";
import { ExactNumber, type Value } from "../../../data/value.ts";
import { isSqliteError, type Sqlite } from "./database.ts";
import type { Column, TableLoader } from "./table_loader.ts";
import { quoteName, type Token, tokensOf } from "./tokens.ts";

/** SQLite and V8 may round one decimal to neighbouring doubles. */
const TOLERANCE = 4 * Number.EPSILON;

/** The stored column that a column of the result is a copy of. */
export interface Origin {
  readonly table: TableLoader;
  readonly column: Column;
}

/** A query with more columns after its own. */
export interface SpelledQuery {
  readonly sql: string;
  /** For each of its own columns, the added ones that may hold its text. */
  readonly places: readonly (readonly number[])[];
}

/** Adds the texts to a query. With `DISTINCT` or `UNION` a result is of no one row, and has none. */
export function withSpellings(
  sqlite: Sqlite,
  sql: string,
  origins: readonly (Origin | undefined)[],
): SpelledQuery {
  const unchanged = { sql, places: origins.map(() => []) };
  const tokens = [...tokensOf(sql)];
  const end = columnsEnd(tokens);
  if (end === undefined || tokens[1].word === "DISTINCT") return unchanged;
  const adding = (columns: readonly string[]): string =>
    sql.slice(0, end) + columns.map((column) => `, ${column} `).join("") + sql.slice(end);
  const added: string[] = [];
  const places = origins.map((origin) => {
    if (!origin?.column.hasSpellings || origin.column.isText) return [];
    const { staging, columns, name } = origin.table;
    const text = `SELECT c${columns.indexOf(origin.column)} FROM ${staging}`;
    return possibleNames(tokens, name)
      .map((alias) => `(${text} WHERE _rowid_ = ${alias}._rowid_)`)
      .filter((column) => isValid(sqlite, adding([column])))
      .map((column) => origins.length + added.push(column) - 1);
  });
  return isValid(sqlite, adding(added)) ? { sql: adding(added), places } : unchanged;
}

/** A number as it was written, if one of `texts` is that number. */
export function asSpelled(number: Value, texts: readonly unknown[]): Value {
  const stored = Number(toText(number));
  for (const text of texts) {
    if (typeof text !== "string" || text.trim() === "") continue;
    if (!(Math.abs(Number(text) - stored) <= Math.abs(stored) * TOLERANCE)) continue;
    if (text === toText(number)) break;
    return numberEnd(text, 0) === text.length ? new ExactNumber(text) : text;
  }
  return number;
}

/** Where the outermost `FROM` starts. */
function columnsEnd(tokens: readonly Token[]): number | undefined {
  let depth = 0;
  for (const [at, { word, start }] of tokens.entries()) {
    if (word === "(") depth++;
    else if (word === ")") depth--;
    else if (depth === 0 && word === "FROM" && tokens[at - 1].word !== "DISTINCT") return start;
  }
}

/** A table's name, and each word after it, which may be an alias. */
function possibleNames(tokens: readonly Token[], table: string): string[] {
  const name = quoteName(table);
  const following = tokens.flatMap(({ text }, at) =>
    text === name ? tokens[at + (tokens[at + 1]?.word === "AS" ? 2 : 1)]?.text ?? [] : []
  );
  return [...new Set([name, ...following])];
}

function isValid(sqlite: Sqlite, sql: string): boolean {
  try {
    sqlite.prepare(sql);
    return true;
  } catch (error) {
    if (isSqliteError(error)) return false;
    throw error;
  }
}
