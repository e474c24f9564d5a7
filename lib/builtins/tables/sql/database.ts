import { loadSqlite } from "../../../deps.ts";
import { ShellError } from "../../../diagnostics/error.ts";
import { tryTo } from "../../../host/errors.ts";
import { createTemporary, type Place } from "../../../host/files/scratch.ts";
import type { FileSystem } from "../../../host/files/system.ts";
import { isGranted } from "../../../host/permissions.ts";

export type SqliteClass = Awaited<ReturnType<typeof loadSqlite>>["DatabaseSync"];
export type Sqlite = InstanceType<SqliteClass>;
export type Statement = ReturnType<Sqlite["prepare"]>;

/** How much of the database is held in memory; the rest goes to its file. */
const CACHE_KIB = 32 * 1024;

/** A database for one query. */
export interface Database extends Disposable {
  readonly sqlite: Sqlite;
  /** Its file, unless it is in memory. */
  readonly path?: string;
  /** Takes the file's name away, where the system allows, so that it cannot be left behind. */
  unlink(): void;
}

/** Opens a database in a private file or, where none may be made, in memory. */
export async function openDatabase(place: Place, files: FileSystem): Promise<Database> {
  const { DatabaseSync } = await loadSqlite();
  const path = privatePath(place, files);
  let isGone = path === undefined;
  const unlink = (): void => {
    isGone ||= tryTo(() => files.removeSync(path!));
  };
  try {
    const sqlite = new DatabaseSync(path ?? ":memory:");
    sqlite.exec(`${memoryPragmas()} PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; BEGIN`);
    return {
      sqlite,
      path,
      unlink,
      [Symbol.dispose](): void {
        sqlite.close();
        unlink();
      },
    };
  } catch (error) {
    unlink();
    throw error;
  }
}

/** The settings that bound the memory of a connection. */
export function memoryPragmas(): string {
  // SQLite picks the folder for large sorts itself, which Deno's permissions would not see.
  const store = isGranted({ name: "write" }) ? "FILE" : "MEMORY";
  return `PRAGMA cache_size = -${CACHE_KIB}; PRAGMA temp_store = ${store};`;
}

function privatePath(place: Place, files: FileSystem): string | undefined {
  try {
    const { path, file } = createTemporary(place, files);
    file.close();
    return path;
  } catch (error) {
    if (!(error instanceof ShellError)) throw error;
  }
}

export function isSqliteError(error: unknown): error is Error {
  return error instanceof Error && "code" in error && error.code === "ERR_SQLITE_ERROR";
}

/** A statement, unless SQLite refuses it. */
export function prepared(sqlite: Sqlite, sql: string): Statement | undefined {
  try {
    return sqlite.prepare(sql);
  } catch (error) {
    if (!isSqliteError(error)) throw error;
  }
}
