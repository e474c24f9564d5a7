import { ShellError } from "../../../diagnostics/error.ts";
import type { Sqlite } from "./database.ts";
import { tokensOf } from "./tokens.ts";

export type Stored = null | number | bigint | string | Uint8Array;

/** A statement that gives rows as lists, which Deno can do though its types do not say so. */
interface RowStatement {
  setReturnArrays(enabled: boolean): void;
  setReadBigInts(enabled: boolean): void;
  iterate(): Iterable<Stored[]>;
}

/**
 * The rows of a query, as they are worked out. Deno's `iterate` takes an error for the end of the
 * rows, so one more row is asked for after them: it comes only if all went well.
 */
export function* rowsOf(sqlite: Sqlite, sql: string): Generator<Stored[]> {
  const last = crypto.randomUUID();
  const names = sqlite.prepare(sql).columns().map((_, at) => `c${at}`);
  const query = sql.slice(0, [...tokensOf(sql)].findLast(({ text }) => text !== ";")!.end);
  const marked = `SELECT * FROM (${query}) UNION ALL SELECT ${names.map(() => `'${last}'`)}`;
  const statement = sqlite.prepare(marked) as unknown as RowStatement;
  statement.setReturnArrays(true);
  statement.setReadBigInts(true);
  let isComplete = false;
  for (const row of statement.iterate()) {
    if (row[0] === last) isComplete = true;
    else yield row;
  }
  if (isComplete) return;
  // `all` does throw, so working every value out again tells what went wrong.
  const counts = names.map((name) => `count(${name})`);
  sqlite.prepare(`WITH "/result"(${names}) AS (${query}) SELECT ${counts} FROM "/result"`).all();
  throw new ShellError("SQLite stopped before the end of the result");
}
