import { ShellError } from "../../diagnostics/error.ts";
import { didYouMean } from "../../diagnostics/nearest.ts";
import type { Row } from "../codec.ts";
import { RowPicker } from "./row_picker.ts";

/**
 * Picks parts of a table as its rows arrive. A key is a heading, `:N` (a column from 0), `*A` (a
 * column by letter), `N:` (a row from 0) or `*N` (a row from 1). A number that is no heading is a
 * row from 0, or from the end if it is negative.
 */
export class RowSelector {
  #rows?: RowPicker;
  #columns: readonly number[] = [];
  #count = 0;
  #problem?: string;

  constructor(private readonly keys: readonly string[], private readonly exclude: boolean) {}

  push(rows: readonly Row[]): Row[] {
    if (rows.length === 0) return [];
    this.#rows ??= this.#resolve(rows[0]);
    return this.#cut(this.#rows.push(rows));
  }

  end(): Row[] {
    return this.#cut(this.#rows?.end() ?? []);
  }

  get isDone(): boolean {
    return this.#rows?.isDone === true;
  }

  /** Throws if something that was asked for was not there. */
  check(): void {
    if (this.#problem !== undefined) throw new ShellError(this.#problem);
    const missing = this.#rows?.missing.find((row) => this.keys.includes(String(row)));
    if (missing !== undefined) throw new ShellError(`the table has no row ${missing}`);
  }

  #resolve(headings: Row): RowPicker {
    const rows: number[] = [];
    const columns: number[] = [];
    for (const key of this.keys) {
      const column = columnNumber(key) ?? headingNumber(key, headings);
      const row = rowNumber(key);
      if (column !== undefined) columns.push(column);
      else if (row !== undefined) rows.push(row);
      else if (!this.exclude) throw noSuchColumn(key, headings);
    }
    this.#columns = columns;
    return new RowPicker(rows, this.exclude || rows.length === 0);
  }

  #cut(rows: Row[]): Row[] {
    const columns = this.#columns;
    if (columns.length === 0) return rows;
    if (this.exclude) return rows.map((row) => row.filter((_, at) => !columns.includes(at)));
    const last = Math.max(...columns);
    const kept: Row[] = [];
    for (const row of rows) {
      this.#count++;
      if (last < row.length) kept.push(columns.map((column) => row[column]));
      else {
        this.#problem ??= `row ${this.#count} has no column :${last}`;
        const cells = columns.slice(0, columns.findLastIndex((column) => column < row.length) + 1);
        if (cells.length > 0) kept.push(cells.map((column) => row[column] ?? ""));
      }
    }
    return kept;
  }
}

function columnNumber(key: string): number | undefined {
  if (/^:\d+$/.test(key)) return Number(key.slice(1));
  if (!/^\*[a-z]+$/i.test(key)) return undefined;
  const letters = [...key.slice(1).toUpperCase()];
  return letters.reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

function headingNumber(key: string, headings: Row): number | undefined {
  const exact = headings.indexOf(key);
  if (exact !== -1) return exact;
  const loose = headings.findIndex((heading) => heading.trim().toLowerCase() === key.toLowerCase());
  return loose === -1 ? undefined : loose;
}

function rowNumber(key: string): number | undefined {
  if (/^\*0*[1-9]\d*$/.test(key)) return Number(key.slice(1)) - 1;
  return /^(?:\d+:|-?\d+)$/.test(key) ? parseInt(key) : undefined;
}

function noSuchColumn(key: string, headings: Row): ShellError {
  return new ShellError(`the table has no column named \`${key}\``, {
    hint: didYouMean(key, headings) ?? `its headings are ${headings.join(", ").slice(0, 200)}`,
  });
}
