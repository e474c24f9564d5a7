/**
 * `1.50` is stored as a number, so that it sorts and adds up as one, and `true` as 1. Where a result
 * only passes such a cell on, the query also fetches the original from the staging table.
 */

import { affinityOf, type Column } from "./column.ts";
import { prepared, type Sqlite, type Statement } from "./database.ts";
import type { TableLoader } from "./table_loader.ts";
import {
  edited,
  endOfClause,
  foldCase,
  opensTables,
  quoteName,
  type Token,
  tokensOf,
} from "./tokens.ts";

/** The stored column that a column of the result is a copy of. */
export interface Origin {
  readonly table: TableLoader;
  readonly column: Column;
}

/** A query with more columns after its own. */
export interface WidenedQuery {
  readonly sql: string;
  /** For each of its own columns, the added ones that may hold its original. */
  readonly places: readonly (readonly number[])[];
}

/** For each column of a query, where SQLite says that it comes from. */
export function originsOf(
  statement: Statement | undefined,
  tables: readonly TableLoader[],
): (Origin | undefined)[] {
  return (statement?.columns() ?? []).map((result) => {
    const table = tables.find(({ name }) => name === result.table);
    const column = table?.columns.find(({ name }) => name === result.column);
    return table && column && { table, column };
  });
}

export function withOriginals(
  sqlite: Sqlite,
  sql: string,
  origins: readonly (Origin | undefined)[],
  tables: readonly TableLoader[],
): WidenedQuery {
  if (!tables.some(({ columns }) => columns.some(({ isAltered }) => isAltered))) {
    return { sql, places: origins.map(() => []) };
  }
  const arms = [origins, ...armsOf(sql).map((arm) => originsOf(prepared(sqlite, arm), tables))];
  const sources = origins.map((_, at) => arms.flatMap((arm) => arm[at] ?? []));
  return byValue(sqlite, byRow(sqlite, sql, origins), sources);
}

/** SQLite tells the origins of only one arm of a `UNION`, so these end the query at each in turn. */
function armsOf(sql: string): string[] {
  const tokens = tokensOf(sql);
  const cuts = tokens.flatMap(({ word, start }, at) =>
    word === "UNION" ? { start, end: endOfClause(tokens, at)?.start ?? sql.length, text: "" } : []
  );
  if (cuts.length === 0) return [];
  return [sql, ...cuts.map((cut) => edited(sql, [cut]))].map((arm) => `SELECT * FROM (${arm})`);
}

/** Fetches each original from the row that the result comes from, where there is one such row. */
function byRow(
  sqlite: Sqlite,
  sql: string,
  origins: readonly (Origin | undefined)[],
): WidenedQuery {
  const unchanged = { sql, places: origins.map(() => []) };
  const tokens = tokensOf(sql);
  if (tokens[1].word === "DISTINCT") return unchanged;
  const from = tokens.find((token, at) => token.depth === 0 && opensTables(token, at, tokens))!;
  const adding = (columns: readonly string[]): string =>
    edited(sql, [{ ...from, text: `${columns.map((column) => `, ${column} `).join("")}FROM` }]);
  const altered = new Set(
    origins.flatMap((origin) => origin?.column.isAltered ? origin.table : []),
  );
  const rowIds = new Map(
    altered.values().map((table) => {
      const rowId = rowIdOf(table);
      const ids = rowId ? possibleNames(tokens, table.name).map((name) => `${name}.${rowId}`) : [];
      return [table, ids.filter((id) => prepared(sqlite, adding([id])))];
    }),
  );
  const added: string[] = [];
  const places = origins.map((origin) => {
    if (!origin?.column.isAltered) return [];
    const { table, column } = origin;
    return rowIds.get(table)!
      .map((id) =>
        `(SELECT ${table.originalOf(column)} FROM ${table.staging} WHERE _rowid_ = ${id})`
      )
      .map((column) => origins.length + added.push(column) - 1);
  });
  return added.length > 0 && prepared(sqlite, adding(added))
    ? { sql: adding(added), places }
    : unchanged;
}

/** A column that has one of the names of a row's number hides it under that name. */
function rowIdOf({ columns }: TableLoader): string | undefined {
  return ["_rowid_", "rowid", "oid"].find((id) =>
    !columns.some(({ name }) => foldCase(name) === id)
  );
}

/** A table's name, and each word after it, which may be an alias. */
function possibleNames(tokens: readonly Token[], table: string): string[] {
  const name = quoteName(table);
  const following = tokens.flatMap(({ text }, at) =>
    text === name ? tokens[at + (tokens[at + 1]?.word === "AS" ? 2 : 1)]?.text ?? [] : []
  );
  return [...new Set([name, ...following])];
}

/** Looks the other originals up by their value, as after `DISTINCT`, `UNION` or a subquery. */
function byValue(sqlite: Sqlite, query: WidenedQuery, sources: readonly Origin[][]): WidenedQuery {
  const width = query.places.length + query.places.flat().length;
  const added: string[] = [];
  const places = query.places.map((found, at) => {
    if (found.length > 0 || !sources[at].some(({ column }) => column.isAltered)) return found;
    const table = quoteName(`/originals ${at}`);
    listOriginals(sqlite, table, sources[at]);
    // The plus takes the column's affinity away, which could keep the index from being used.
    return [width + added.push(`(SELECT original FROM ${table} WHERE value = +c${at})`) - 1];
  });
  if (added.length === 0) return query;
  const names = Array.from({ length: width }, (_, at) => `c${at}`);
  const sql = `WITH "/result"(${names}) AS (${query.sql}) SELECT *, ${added} FROM "/result"`;
  return prepared(sqlite, sql) ? { sql, places } : query;
}

/** Makes a table of each value's original. A value that was written in several ways has none. */
function listOriginals(sqlite: Sqlite, name: string, sources: readonly Origin[]): void {
  const affinity = affinityOf(sources[0].column);
  sqlite.exec(`CREATE TABLE ${name} (value ${affinity} PRIMARY KEY, original) WITHOUT ROWID`);
  for (const [column, table] of new Map(sources.map(({ column, table }) => [column, table]))) {
    sqlite.exec(`
      INSERT INTO ${name} SELECT substr(original, 2), original
      FROM (SELECT DISTINCT ${table.originalOf(column)} AS original FROM ${table.staging})
      WHERE original NOT NULL
      ON CONFLICT DO UPDATE SET original = NULL WHERE original != excluded.original`);
  }
}
