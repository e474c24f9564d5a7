import type { Row } from "../../../data/codec.ts";
import { toText } from "../../../data/coerce.ts";
import { distinctNames, rowOf } from "../../../data/tables/cells.ts";
import { compareText, isList, isMap, type Value, type ValueMap } from "../../../data/value.ts";
import { ShellError } from "../../../diagnostics/error.ts";
import { affinityOf, type Column, Kind, kindOf, noteLoss, storable } from "./column.ts";
import type { Sqlite, Statement } from "./database.ts";
import { foldCase, quoteName } from "./tokens.ts";

/** The most columns that SQLite allows. */
const MAX_COLUMNS = 2000;

/** How many rows leave the staging table in one step. */
const COPIED_ROWS = 1000;

/** The `select` settings that say how rows are read. */
export interface LoadOptions {
  readonly hasHeadings: boolean;
  readonly failIrregular: boolean;
  readonly mergeTrailing: boolean;
}

type Staged = string | Uint8Array | null;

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
  /** How many elements it was given. */
  count = 0;
  readonly #places = new Map<string, number>();
  #insert?: Statement;

  constructor(
    private readonly sqlite: Sqlite,
    readonly name: string,
    private readonly options: LoadOptions,
  ) {
    this.staging = quoteName(`${name}/staging`);
    sqlite.exec(`CREATE TABLE ${this.staging} (unused)`);
  }

  add(element: Value): void {
    this.count++;
    this.holdsMaps ??= isMap(element);
    if (this.holdsMaps && isMap(element)) return this.#addMap(element);
    if (!this.holdsMaps && isList(element)) return this.#addRow(rowOf(element));
    throw new ShellError(`element ${this.count} of \`${this.name}\` is no row of a table`, {
      hint: "`select` takes a table, a list of lists or a list of maps",
    });
  }

  /** The SQL for a column's text in the staging table. */
  #cellOf(column: Column): string {
    const name = `c${this.columns.indexOf(column)}`;
    return this.holdsMaps ? `substr(${name}, 2)` : name;
  }

  /** The SQL for that text with its {@link Kind} before it. */
  originalOf(column: Column): string {
    const name = `c${this.columns.indexOf(column)}`;
    return this.holdsMaps ? name : `'${Kind.unknown}' || ${name}`;
  }

  /** Makes the table that queries see, and stops between steps so that signals can arrive. */
  *finish(): Generator<void> {
    const { columns, sqlite } = this;
    if (columns.length === 0) throw new ShellError(`\`${this.name}\` is empty: it has no headings`);
    const headings = columns.map(({ name }) => name.toWellFormed().replaceAll("\0", " "));
    distinctNames(headings, foldCase).forEach((name, at) => {
      columns[at].name = name;
    });
    const shown = this.holdsMaps
      ? columns.toSorted((a, b) => compareText(a.name, b.name))
      : columns;
    const table = quoteName(this.name);
    const declared = shown.map((column) => `${quoteName(column.name)} ${affinityOf(column)}`);
    sqlite.exec(`CREATE TABLE ${table} (${declared})`);
    const copy = sqlite.prepare(`
      INSERT INTO ${table} SELECT ${shown.map(this.#cellOf, this)} FROM ${this.staging}
      WHERE _rowid_ > ? LIMIT ${COPIED_ROWS}`);
    for (let done = 0; done < this.count; done += COPIED_ROWS) yield void copy.run(done);
  }

  #addRow(row: Row): void {
    const { hasHeadings, failIrregular, mergeTrailing } = this.options;
    if (this.columns.length === 0) {
      row.forEach((cell, at) => this.#addColumn(hasHeadings ? cell : columnLetters(at)));
      if (hasHeadings || row.length === 0) return;
    }
    const width = this.columns.length;
    if (row.length === width) return this.#store(row.map(this.#staged, this));
    if (failIrregular) {
      throw new ShellError(
        `row ${this.count} of \`${this.name}\` has ${row.length} cells under ${width} headings`,
      );
    }
    const cells = this.columns.map((_, at) => row[at] ?? "");
    if (mergeTrailing) cells[width - 1] = row.slice(width - 1).join(" ");
    this.#store(cells.map(this.#staged, this));
  }

  #addMap(map: ValueMap): void {
    const cells = new Array<Staged>(this.columns.length).fill(null);
    for (const [key, value] of Object.entries(map)) {
      const at = this.#places.get(key) ?? this.#addColumn(key);
      cells[at] = null;
      if (value === null) continue;
      const column = this.columns[at];
      const kind = kindOf(value);
      const text = toText(typeof value === "boolean" ? +value : value);
      column.kind = (column.kind ?? kind) === kind ? kind : Kind.unknown;
      column.isAltered ||= column.kind === Kind.unknown;
      noteLoss(column, text);
      cells[at] = storable(kind + text);
    }
    this.#store(cells);
  }

  #addColumn(name: string): number {
    const at = this.columns.push({ name, isText: false, isAltered: false }) - 1;
    if (at === MAX_COLUMNS) {
      throw new ShellError(`\`${this.name}\` has over ${MAX_COLUMNS} columns`);
    }
    this.#places.set(name, at);
    const change = at === 0 ? "RENAME unused TO" : "ADD";
    this.sqlite.exec(`ALTER TABLE ${this.staging} ${change} c${at}`);
    this.#insert = undefined;
    return at;
  }

  #store(cells: readonly Staged[]): void {
    const slots = (): string => this.columns.map(() => "?").join() || "NULL";
    this.#insert ??= this.sqlite.prepare(`INSERT INTO ${this.staging} VALUES (${slots()})`);
    this.#insert.run(...cells);
  }

  #staged(cell: string, at: number): Staged {
    noteLoss(this.columns[at], cell);
    return storable(cell);
  }
}

/** A spreadsheet's name for a column: A to Z, then AA. */
function columnLetters(at: number): string {
  return (at < 26 ? "" : columnLetters(Math.floor(at / 26) - 1)) +
    String.fromCharCode(65 + at % 26);
}
