import type { Reader } from "../codec.ts";
import { checkSize, MAX_DOCUMENT_LENGTH } from "../limits.ts";

/** Splits text into lines, without their LF or CRLF. The last line needs no line break. */
export class LineReader implements Reader<string> {
  #rest = "";
  #isAfterReturn = false;

  /** With `endsAtReturn`, a CR alone ends a line too, as in files from old Macs. */
  constructor(private readonly endsAtReturn = false) {}

  /** The start of the line whose end has not arrived. */
  get unfinished(): string {
    return this.#rest;
  }

  push(text: string): string[] {
    const lines = (this.endsAtReturn ? this.#withLineFeeds(text) : text).split("\n");
    lines[0] = this.#rest + lines[0];
    checkSize(lines[0].length, MAX_DOCUMENT_LENGTH, "characters in one line");
    this.#rest = lines.pop()!;
    for (let at = 0; at < lines.length; at++) {
      if (lines[at].endsWith("\r")) lines[at] = lines[at].slice(0, -1);
    }
    return lines;
  }

  end(): string[] {
    return this.#rest === "" ? [] : [this.#rest];
  }

  #withLineFeeds(text: string): string {
    const fresh = this.#isAfterReturn && text.startsWith("\n") ? text.slice(1) : text;
    if (text !== "") this.#isAfterReturn = text.endsWith("\r");
    return fresh.replace(/\r\n?/g, "\n");
  }
}
