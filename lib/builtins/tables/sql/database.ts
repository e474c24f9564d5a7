import { loadSqlite } from "../../../deps.ts";
import { ShellError } from "../../../diagnostics/error.ts";
import { tryTo } from "../../../host/errors.ts";
import { createTemporary, type Place } from "../../../host/files/scratch.ts";
import type { FileSystem } from "../../../host/files/system.ts";
import { isGranted } from "../../../host/permissions.ts";

export type Sqlite = InstanceType<Awaited<ReturnType<typeof loadSqlite>>["DatabaseSync"]>;
export type Statement = ReturnType<Sqlite["prepare"]>;

/** How much of the database is held in memory; the rest goes to its file. */
const CACHE_KIB = 32 * 1024;

/** A database for one query. */
export interface Database extends Disposable {
  readonly sqlite: Sqlite;
}

/** Opens a database in a private file with no name or, where none may be made, in memory. */
export async function openDatabase(place: Place, files: FileSystem): Promise<Database> {
  const { DatabaseSync } = await loadSqlite();
  const path = privatePath(place, files);
  const remove = (): boolean => path === undefined || tryTo(() => files.removeSync(path));
  let sqlite: Sqlite;
  let removed: boolean;
  try {
    sqlite = new DatabaseSync(path ?? ":memory:");
    // SQLite picks the folder for large sorts itself, which Deno's permissions would not see.
    const mayWriteAnywhere = isGranted({ name: "write" });
    sqlite.exec(`
      PRAGMA journal_mode = MEMORY;
      PRAGMA synchronous = OFF;
      PRAGMA cache_size = -${CACHE_KIB};
      PRAGMA temp_store = ${mayWriteAnywhere ? "FILE" : "MEMORY"};
      BEGIN`);
  } finally {
    removed = remove();
  }
  return {
    sqlite,
    [Symbol.dispose](): void {
      sqlite.close();
      if (!removed) remove();
    },
  };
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
