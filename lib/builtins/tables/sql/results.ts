import { toText } from "../../../data/coerce.ts";
import { parseJson } from "../../../data/json/parse.ts";
import { numberEnd } from "../../../data/json/tokens.ts";
import { parseNumber } from "../../../data/number.ts";
import { decodeText } from "../../../data/text.ts";
import { ExactNumber, type Value } from "../../../data/value.ts";
import { Kind } from "./column.ts";
import { comparingNumbers } from "./comparisons.ts";
import type { Database } from "./database.ts";
import { originsOf, withOriginals } from "./originals.ts";
import type { Query } from "./query.ts";
import { rowsOf, type Stored } from "./rows.ts";
import { withComparedStrings } from "./strings.ts";
import type { TableLoader } from "./table_loader.ts";
import { tokensOf } from "./tokens.ts";
import { rowsFromWorker } from "./worker.ts";

/** SQLite sorts so many rows in a few seconds. A query that cannot visit more needs no worker. */
const QUICK_ROWS = 5_000_000;

/** SQLite and V8 may round one decimal to neighbouring doubles. */
const TOLERANCE = 4 * Number.EPSILON;

/** The answer to a query. Its rows are worked out as they are asked for, a batch at a time. */
export interface Result {
  readonly headings: readonly string[];
  readonly batches: AsyncIterable<Value[][]>;
}

export function runQuery(
  database: Database,
  query: Query,
  tables: readonly TableLoader[],
  signal: AbortSignal,
): Result {
  const { sqlite } = database;
  const columns = tables.flatMap(({ columns }) => columns);
  const written = withComparedStrings(withoutEnd(query.sql), columns.map(({ name }) => name));
  const statement = sqlite.prepare(written);
  const origins = originsOf(statement, tables);
  const adjusted = columns.some(({ isText }) => isText) ? comparingNumbers(written) : written;
  const { sql, places } = withOriginals(sqlite, adjusted, origins, tables);
  const valuesOf = (row: Stored[]): Value[] =>
    origins.map((origin, at) => restore(valueOf(row[at]), origin?.column.kind, row, places[at]));
  async function* batches(): AsyncGenerator<Value[][]> {
    const isHere = database.path === undefined || isQuick(query, tables);
    if (isHere) database.unlink();
    for await (const rows of isHere ? rowsOf(sqlite, sql) : rowsFromWorker(database, sql, signal)) {
      if (rows.length > 0) yield rows.map(valuesOf);
    }
  }
  return { headings: statement.columns().map(({ name }) => name), batches: batches() };
}

/** Without a final semicolon or comment, a query can go inside another. */
function withoutEnd(sql: string): string {
  return sql.slice(0, tokensOf(sql).findLast(({ text }) => text !== ";")!.end);
}

/** At worst, every scan is inside the others. */
function isQuick({ scans }: Query, tables: readonly TableLoader[]): boolean {
  return Math.max(2, ...tables.map(({ count }) => count)) ** scans <= QUICK_ROWS;
}

function valueOf(stored: Stored): Value {
  if (typeof stored === "bigint") return parseNumber(String(stored))!;
  return stored instanceof Uint8Array ? decodeText(stored) : stored;
}

/** Gives a value the spelling and the type of its original, which may be at `places` in its row. */
function restore(
  value: Value,
  kind: Kind | undefined,
  row: readonly Stored[],
  places: readonly number[],
): Value {
  if (value === null) return null;
  for (const place of places) {
    const original = row[place];
    if (typeof original !== "string") continue;
    const text = original.slice(1);
    if (isStoredAs(text, value)) return asKind(spelled(text, value), original[0] as Kind);
  }
  return asKind(value, kind);
}

function isStoredAs(text: string, value: Value): boolean {
  if (typeof value === "string") return text === value;
  const number = Number(toText(value));
  return text.trim() !== "" && Math.abs(Number(text) - number) <= Math.abs(number) * TOLERANCE;
}

function spelled(text: string, value: Value): Value {
  if (text === toText(value)) return value;
  return isJsonNumber(text) ? new ExactNumber(text) : text;
}

function isJsonNumber(text: string): boolean {
  return text !== "" && numberEnd(text, 0) === text.length;
}

function asKind(value: Value, kind: Kind | undefined): Value {
  if (kind === Kind.string) return toText(value);
  if (kind === Kind.boolean && /^[01]$/.test(toText(value))) return toText(value) === "1";
  if (typeof value !== "string") return value;
  if (kind === Kind.structure && /^[[{]/.test(value)) return parseJson(value);
  return kind === Kind.number && isJsonNumber(value) ? parseNumber(value)! : value;
}
