import type { Row } from "../../../data/codec.ts";
import { toText } from "../../../data/coerce.ts";
import { distinctNames, rowOf } from "../../../data/tables/cells.ts";
import { encodeText } from "../../../data/text.ts";
import { compareText, isList, isMap, type Value, type ValueMap } from "../../../data/value.ts";
import { ShellError } from "../../../diagnostics/error.ts";
import type { Sqlite, Statement } from "./database.ts";
import { lossAsNumber } from "./numbers.ts";
import { foldCase, quoteName } from "./tokens.ts";

/** The most columns that SQLite allows. */
export const MAX_COLUMNS = 2000;

/** The `select` settings that say how rows are read. */
export interface LoadOptions {
  readonly hasHeadings: boolean;
  readonly failIrregular: boolean;
  readonly mergeTrailing: boolean;
}

/** What all of a column's values were, where that cannot be told from how they are stored. */
export type Kind = "string" | "boolean" | "structure" | "other";

/** A column of a loaded table. */
export interface Column {
  name: string;
  isText: boolean;
  /** It has numbers that a result would write in another way. */
  hasSpellings: boolean;
  kind?: Kind;
}

/**
 * Loads rows, or maps, into a table. They go as text into a staging table first, since a column's
 * type is not known until all of it has been seen.
 */
export class TableLoader {
  readonly columns: Column[] = [];
  /** The staging table's name in SQL. Its columns are `c0`, `c1` and so on. */
  readonly staging: string;
  /** Whether the elements were maps. */
  holdsMaps?: boolean;
  readonly #places = new Map<string, number>();
  #insert?: Statement;
  #count = 0;

  constructor(
    private readonly sqlite: Sqlite,
    readonly name: string,
    private readonly options: LoadOptions,
  ) {
    this.staging = quoteName(`${name}/staging`);
    sqlite.exec(`CREATE TABLE ${this.staging} (unused)`);
  }

  add(element: Value): void {
    this.#count++;
    this.holdsMaps ??= isMap(element);
    if (this.holdsMaps && isMap(element)) return this.#addMap(element);
    if (!this.holdsMaps && isList(element)) return this.#addRow(rowOf(element));
    throw new ShellError(`element ${this.#count} of \`${this.name}\` is no row of a table`, {
      hint: "`select` takes a table, a list of lists or a list of maps",
    });
  }

  /** Makes the table that queries see. */
  finish(): void {
    const { columns, sqlite } = this;
    if (columns.length === 0) throw new ShellError(`\`${this.name}\` is empty: it has no headings`);
    const headings = columns.map(({ name }) => name.toWellFormed().replaceAll("\0", " "));
    distinctNames(headings, foldCase).forEach((name, at) => {
      columns[at].name = name;
    });
    const order = [...columns.keys()];
    if (this.holdsMaps) order.sort((a, b) => compareText(columns[a].name, columns[b].name));
    const declare = ({ name, isText }: Column): string =>
      `${quoteName(name)} ${isText ? "TEXT" : "NUMERIC"}`;
    const table = quoteName(this.name);
    sqlite.exec(`
      CREATE TABLE ${table} (${order.map((at) => declare(columns[at]))});
      INSERT INTO ${table} SELECT ${order.map((at) => `c${at}`)} FROM ${this.staging}`);
    if (!columns.some(({ hasSpellings }) => hasSpellings)) {
      sqlite.exec(`DROP TABLE ${this.staging}`);
    }
  }

  #addRow(row: Row): void {
    const { hasHeadings, failIrregular, mergeTrailing } = this.options;
    if (this.columns.length === 0) {
      row.forEach((cell, at) => this.#addColumn(hasHeadings ? cell : columnLetters(at)));
      if (hasHeadings || row.length === 0) return;
    }
    const width = this.columns.length;
    if (row.length === width) return this.#store(row);
    if (failIrregular) {
      throw new ShellError(
        `row ${this.#count} of \`${this.name}\` has ${row.length} cells under ${width} headings`,
      );
    }
    const cells = this.columns.map((_, at) => row[at] ?? "");
    if (mergeTrailing) cells[width - 1] = row.slice(width - 1).join(" ");
    this.#store(cells);
  }

  #addMap(map: ValueMap): void {
    const cells = new Array<string | null>(this.columns.length).fill(null);
    for (const [key, value] of Object.entries(map)) {
      const at = this.#places.get(key) ?? this.#addColumn(key);
      cells[at] = value === null ? null : toText(typeof value === "boolean" ? +value : value);
      if (value === null) continue;
      const column = this.columns[at];
      const kind = kindOf(value);
      column.kind = (column.kind ?? kind) === kind ? kind : "other";
    }
    this.#store(cells);
  }

  #addColumn(name: string): number {
    const at = this.columns.push({ name, isText: false, hasSpellings: false }) - 1;
    if (at === MAX_COLUMNS) {
      throw new ShellError(`\`${this.name}\` has over ${MAX_COLUMNS} columns`);
    }
    this.#places.set(name, at);
    const change = at === 0 ? "RENAME unused TO" : "ADD";
    this.sqlite.exec(`ALTER TABLE ${this.staging} ${change} c${at}`);
    this.#insert = undefined;
    return at;
  }

  #store(cells: readonly (string | null)[]): void {
    const slots = (): string => this.columns.map(() => "?").join() || "NULL";
    this.#insert ??= this.sqlite.prepare(`INSERT INTO ${this.staging} VALUES (${slots()})`);
    this.#insert.run(...cells.map((cell, at) => {
      if (cell === null) return null;
      const column = this.columns[at];
      const loss = column.isText ? undefined : lossAsNumber(cell);
      if (loss === "meaning") column.isText = true;
      if (loss === "spelling") column.hasSpellings = true;
      // As text, these would be cut short or have their stray bytes replaced.
      return cell.isWellFormed() && !cell.includes("\0") ? cell : encodeText(cell);
    }));
  }
}

function kindOf(value: Value): Kind {
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  return isList(value) || isMap(value) ? "structure" : "other";
}

/** A spreadsheet's name for a column: A to Z, then AA. */
function columnLetters(at: number): string {
  return (at < 26 ? "" : columnLetters(Math.floor(at / 26) - 1)) +
    String.fromCharCode(65 + at % 26);
}
