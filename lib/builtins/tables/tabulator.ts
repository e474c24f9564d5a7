import type { Row } from "../../data/codec.ts";

/** How `tabulate` was asked to read its lines. */
export interface TabulatorOptions {
  readonly split: (line: string) => string[];
  readonly pairsOnly: boolean;
  readonly joiner: string;
  readonly wraps: boolean;
  readonly hints: boolean;
  readonly betweenKeys?: RegExp;
}

/** A key whose value may go on in the next line. */
interface Entry {
  readonly key: string;
  readonly cells: string[];
  readonly indent: number;
  /** Where the value starts in its line, if it has started. */
  readonly valueAt?: number;
}

/** Makes rows of the lines of a help page or a report. */
export class Tabulator {
  #entry?: Entry;

  constructor(private readonly options: TabulatorOptions) {}

  /** Gives the rows that this line completes. */
  take(line: string): Row[] {
    const cells = this.options.split(line);
    if (cells.length < 2) return [];
    if (cells[0] === "") cells.shift();
    if (this.options.wraps) return this.#wrap(line, cells);
    return this.options.pairsOnly && cells.length < 2 ? [] : this.#rows(cells[0], cells.slice(1));
  }

  end(): Row[] {
    const entry = this.#entry;
    this.#entry = undefined;
    return entry ? this.#rows(entry.key, [entry.cells.join(this.options.joiner)]) : [];
  }

  #wrap(line: string, cells: string[]): Row[] {
    const indent = line.search(/\S/);
    const entry = this.#entry;
    const goesOn = entry !== undefined && (indent >= (entry.valueAt ?? Infinity) ||
      (cells.length === 1 && indent > entry.indent && !cells[0].startsWith("-")));
    if (goesOn) {
      for (const cell of cells) entry.cells.push(cell);
      return [];
    }
    const rows = this.end();
    const [key, ...value] = cells;
    const valueAt = value[0] ? line.indexOf(value[0], indent + key.length) : undefined;
    this.#entry = { key, cells: value, indent, valueAt };
    return rows;
  }

  #rows(keys: string, cells: Row): Row[] {
    const { betweenKeys, hints } = this.options;
    const names = betweenKeys ? keys.split(betweenKeys).map((key) => key.trim()) : [keys];
    return names.map((name) => {
      const [, key, hint] = (hints && /^([^\s=[]+=?)\s*(.*)$/s.exec(name)) || [];
      return hint ? [key, `(args: ${hint}) ${cells[0]}`, ...cells.slice(1)] : [name, ...cells];
    });
  }
}
