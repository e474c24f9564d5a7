import type { Sqlite } from "./database.ts";

export type Stored = null | number | bigint | string | Uint8Array;

/** A statement that gives rows as lists, which Deno can do though its types do not say so. */
interface RowStatement {
  setReturnArrays(enabled: boolean): void;
  setReadBigInts(enabled: boolean): void;
  iterate(): Iterable<Stored[]>;
}

/**
 * The rows of a query in batches, as they are worked out. A worker gets this function by
 * `toString`, so it may use nothing but its parameters and the globals.
 *
 * Deno's `iterate` takes an error for the end of the rows, so one more row is asked for after them:
 * it comes only if all went well.
 */
export function* rowsOf(sqlite: Sqlite, sql: string): Generator<Stored[][]> {
  const BATCH_ROWS = 256;
  const last = crypto.randomUUID();
  const names = sqlite.prepare(sql).columns().map((_, at) => `c${at}`);
  const marked = `SELECT * FROM (${sql}) UNION ALL SELECT ${names.map(() => `'${last}'`)}`;
  const statement = sqlite.prepare(marked) as unknown as RowStatement;
  statement.setReturnArrays(true);
  statement.setReadBigInts(true);
  const batch: Stored[][] = [];
  let isComplete = false;
  for (const row of statement.iterate()) {
    if (row[0] === last) isComplete = true;
    else if (batch.push(row) === BATCH_ROWS) yield batch.splice(0);
  }
  if (isComplete) return yield batch;
  // `all` does throw, so working every value out again tells what went wrong.
  const counts = names.map((name) => `count(${name})`);
  sqlite.prepare(`WITH "/rows"(${names}) AS (${sql}) SELECT ${counts} FROM "/rows"`).all();
  throw Object.assign(new Error("it stopped before the last row"), { code: "ERR_SQLITE_ERROR" });
}
