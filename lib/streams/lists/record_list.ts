import { checkSize, MAX_DOCUMENT_LENGTH } from "../../data/limits.ts";
import { Line } from "./line.ts";
import { LineList } from "./line_list.ts";
import type { Element } from "./list.ts";

/** The records of a CSV file: its lines, but for line breaks inside a quoted field. */
export class RecordList extends LineList {
  /** The lines so far of a record that is not finished. */
  #open: Line[] = [];
  #openLength = 0;

  override read(chunk: Uint8Array | null): Element[] {
    const records: Element[] = [];
    for (const line of super.read(chunk) as Line[]) {
      this.#open.push(line);
      this.#openLength += line.text.length + 1;
      checkSize(this.#openLength, MAX_DOCUMENT_LENGTH, "characters in one record");
      if (!endsInQuotes(line.text, this.#open.length > 1)) records.push(this.#close());
    }
    if (chunk === null && this.#open.length > 0) records.push(this.#close());
    return records;
  }

  #close(): Element {
    const lines = this.#open;
    this.#open = [];
    this.#openLength = 0;
    if (lines.length === 1) return lines[0];
    const { ending } = lines.at(-1)!;
    return new Line(lines.map(({ data }) => data).join("").slice(0, -ending.length), ending);
  }
}

/** A quote opens a field only at its start, so that the one in `5" disk` is text. */
function endsInQuotes(line: string, inQuotes: boolean): boolean {
  for (let at = line.indexOf('"'); at !== -1; at = line.indexOf('"', at + 1)) {
    if (!inQuotes) inQuotes = /(?:^|[,;\t|]) ?$/.test(line.slice(Math.max(0, at - 2), at));
    else if (line[at + 1] === '"') at++;
    else inQuotes = false;
  }
  return inQuotes;
}
