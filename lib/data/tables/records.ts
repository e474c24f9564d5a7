/** Between rows under headings and records, the maps that hold one row each. */
import { ShellError } from "../../diagnostics/error.ts";
import type { Row, Writer } from "../codec.ts";
import { isMap, setKey, type Value, type ValueMap } from "../value.ts";
import { distinctNames, headingsOf, rowOf, rowUnder } from "./cells.ts";

/** How many records of a stream are held to learn its headings. */
const HEADING_SAMPLE = 10_000;

/** Writes each row after the first as a map from heading to cell. */
export function rowsAsRecords(records: Writer<Value>): Writer<Row> {
  let keys: readonly string[] | undefined;
  /** A separator at the end of each line makes a last column with no heading and no cells. */
  let keysButLast: readonly string[] | undefined;
  return {
    push(rows): string {
      const maps: ValueMap[] = [];
      for (const row of rows) {
        if (keys === undefined) {
          keys = distinctNames(row);
          if (row.length > 1 && row.at(-1) === "") keysButLast = keys.slice(0, -1);
        } else {
          const own = keysButLast && !row[keysButLast.length] ? keysButLast : keys;
          maps.push(recordOf(own, row));
        }
      }
      return records.push(maps);
    },
    end: () => records.end(),
  };
}

/** A row as a map. A cell that it lacks is empty. */
export function recordOf(keys: readonly string[], row: readonly Value[]): ValueMap {
  const map: Record<string, Value> = {};
  for (let column = 0; column < keys.length; column++) {
    setKey(map, keys[column], column < row.length ? row[column] : "");
  }
  return map;
}

/** Turns the elements of a list into rows. If they are maps, their keys become the first row. */
class ElementRows {
  #held: ValueMap[] = [];
  #headings?: ReadonlySet<string>;
  #order: Row = [];
  #count = 0;

  push(elements: readonly Value[]): Row[] {
    const rows: Row[] = [];
    for (const element of elements) {
      this.#count++;
      if (!isMap(element)) {
        this.#release(rows);
        rows.push(rowOf(element));
      } else if (this.#headings !== undefined) rows.push(this.#rowOf(element, this.#headings));
      else if (this.#held.push(element) === HEADING_SAMPLE) this.#release(rows);
    }
    return rows;
  }

  end(): Row[] {
    const rows: Row[] = [];
    this.#release(rows);
    return rows;
  }

  #release(rows: Row[]): void {
    if (this.#held.length === 0) return;
    this.#order = headingsOf(this.#held);
    this.#headings = new Set(this.#order);
    rows.push(this.#order);
    for (const map of this.#held) rows.push(rowUnder(this.#order, map));
    this.#held = [];
  }

  #rowOf(map: ValueMap, headings: ReadonlySet<string>): Row {
    const stray = Object.keys(map).find((key) => !headings.has(key));
    if (stray === undefined) return rowUnder(this.#order, map);
    throw new ShellError(`element ${this.#count} has a key, \`${stray}\`, that is no heading`, {
      hint: `a stream takes its headings from its first ${HEADING_SAMPLE} elements; ` +
        "put `format json` first to use all of them",
    });
  }
}

/** Writes the elements of a list as rows. */
export function elementsAsRows(writer: Writer<Row>): Writer<Value> {
  const rows = new ElementRows();
  return {
    push: (elements) => writer.push(rows.push(elements)),
    end: () => writer.push(rows.end()) + writer.end(),
  };
}
