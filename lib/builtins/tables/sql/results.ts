import { parseJson } from "../../../data/json/parse.ts";
import { parseNumber } from "../../../data/number.ts";
import { toText } from "../../../data/coerce.ts";
import { decodeText } from "../../../data/text.ts";
import type { Value } from "../../../data/value.ts";
import type { Sqlite } from "./database.ts";
import { comparingNumbers } from "./numbers.ts";
import { rowsOf, type Stored } from "./rows.ts";
import { asSpelled, type Origin, withSpellings } from "./spellings.ts";
import type { Column, TableLoader } from "./table_loader.ts";

/** The answer to a query. Its rows are worked out as they are asked for. */
export interface Result {
  readonly headings: readonly string[];
  readonly rows: Iterable<Value[]>;
}

export function runQuery(sqlite: Sqlite, sql: string, tables: readonly TableLoader[]): Result {
  const described = sqlite.prepare(sql).columns();
  const origins = described.map((result): Origin | undefined => {
    const table = tables.find(({ name }) => name === result.table);
    const column = table?.columns.find(({ name }) => name === result.column);
    return table && column && { table, column };
  });
  const hasText = tables.some(({ columns }) => columns.some(({ isText }) => isText));
  const query = withSpellings(sqlite, hasText ? comparingNumbers(sql) : sql, origins);
  function* rows(): Generator<Value[]> {
    for (const row of rowsOf(sqlite, query.sql)) {
      yield origins.map((origin, at) => restore(cellAt(row, at, query.places[at]), origin?.column));
    }
  }
  return { headings: described.map(({ name }) => name), rows: rows() };
}

function cellAt(row: readonly Stored[], at: number, textPlaces: readonly number[]): Value {
  const value = valueOf(row[at]);
  if (textPlaces.length === 0 || value === null || typeof value === "string") return value;
  return asSpelled(value, textPlaces.map((place) => row[place]));
}

/** Gives a value that came straight from a list of maps the type that it had there. */
function restore(value: Value, origin?: Column): Value {
  if (value === null) return null;
  if (origin?.kind === "string") return toText(value);
  if (origin?.kind === "boolean" && (value === 0 || value === 1)) return value === 1;
  if (typeof value !== "string") return value;
  if (origin?.kind === "structure" && /^[[{]/.test(value)) return parseJson(value);
  const wasNumber = origin?.kind === "other" && /^-?[1-9]\d*$/.test(value);
  return wasNumber ? parseNumber(value)! : value;
}

function valueOf(stored: Stored): Value {
  if (typeof stored === "bigint") return parseNumber(String(stored))!;
  return stored instanceof Uint8Array ? decodeText(stored) : stored;
}
