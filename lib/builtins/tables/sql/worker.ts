/**
 * Nothing can interrupt Deno's SQLite from outside, so a query that may take long runs in a worker.
 * An interrupt leaves that behind at once, and it stops when the query next calls `going_on()`.
 */

import { abortable } from "../../../data/awaitable.ts";
import { SQLITE_SPECIFIER } from "../../../deps.ts";
import { type Database, memoryPragmas, type SqliteClass } from "./database.ts";
import { rowsOf, type Stored } from "./rows.ts";
import { CLAUSES, edited, endOfClause, opensTables, type Piece, tokensOf } from "./tokens.ts";

/** The first message to the worker. Each later one asks for a batch of rows. */
interface Task {
  readonly path: string;
  readonly pragmas: string;
  readonly sql: string;
  /** Shared between the threads. It becomes 1 when no more rows are wanted. */
  readonly stopped: Int32Array;
}

/** The answer to each message. After the last batch it is empty. */
interface Reply {
  readonly rows?: Stored[][];
  readonly failure?: { readonly message: string; readonly code: unknown };
}

/** {@link rowsOf} for a database that has a file, in another thread. */
export async function* rowsFromWorker(
  database: Database,
  sql: string,
  signal: AbortSignal,
): AsyncGenerator<Stored[][]> {
  database.sqlite.exec("COMMIT; PRAGMA shrink_memory");
  const source = `import { DatabaseSync } from "${SQLITE_SPECIFIER}";
    (${serve})(self, DatabaseSync, ${rowsOf})`;
  const url = `data:text/javascript,${encodeURIComponent(source)}`;
  const worker = new Worker(url, { type: "module" });
  const ask = (task?: Task): Promise<Reply> =>
    new Promise((resolve) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = (event) => {
        event.preventDefault();
        resolve({ failure: { message: event.message, code: "ERR_SQLITE_ERROR" } });
      };
      worker.postMessage(task);
    });
  const stopped = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const task = { path: database.path!, pragmas: memoryPragmas(), sql: withChecks(sql), stopped };
  try {
    for (let asked = ask(task);;) {
      const { rows, failure } = await abortable(asked, signal);
      database.unlink();
      if (failure) throw Object.assign(new Error(failure.message), { code: failure.code });
      if (rows === undefined) return;
      asked = ask();
      yield rows;
    }
  } finally {
    Atomics.store(stopped, 0, 1);
    worker.postMessage(undefined);
  }
}

/** Makes each `SELECT` call `going_on()` for every row of its outermost table. */
function withChecks(sql: string): string {
  const tokens = tokensOf(sql);
  const checks = tokens.flatMap((token, at): Piece[] => {
    if (!opensTables(token, at, tokens)) return [];
    const next = endOfClause(tokens, at, CLAUSES);
    if (next?.word === "WHERE") return [{ ...next, text: "WHERE going_on() AND " }];
    const start = next?.start ?? sql.length;
    return [{ start, end: start, text: " WHERE going_on() " }];
  });
  return edited(sql, checks);
}

/** What the worker runs. It gets there by `toString`, so it may use only what it is given. */
function serve(port: MessagePort, Sqlite: SqliteClass, read: typeof rowsOf): void {
  let task: Task;
  let replies: Generator<Stored[][]>;
  const isStopped = (): boolean => Atomics.load(task.stopped, 0) === 1;
  function* run(): Generator<Stored[][]> {
    const sqlite = new Sqlite(task.path, { readOnly: true });
    try {
      sqlite.exec(task.pragmas);
      sqlite.function("going_on", () => {
        if (isStopped()) throw new Error("interrupted");
        return 1;
      });
      // This tells that the file is open.
      yield [];
      yield* read(sqlite, task.sql);
    } finally {
      sqlite.close();
    }
  }
  function next(): Reply {
    try {
      return { rows: (isStopped() ? replies.return(undefined) : replies.next()).value };
    } catch (error) {
      const { message, code } = error as Error & { code: unknown };
      return { failure: { message, code } };
    }
  }
  port.onmessage = ({ data }) => {
    task ??= data;
    replies ??= run();
    const reply = next();
    port.postMessage(reply);
    if (reply.rows === undefined) port.close();
  };
}
