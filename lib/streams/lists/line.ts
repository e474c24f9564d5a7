import { legacyCharacters } from "../../data/encoding.ts";
import { ESCAPE_BASE } from "../../data/text.ts";
import type { Element } from "./list.ts";

/** A line of text, which remembers how it ended. */
export class Line implements Element {
  constructor(readonly text: string, readonly ending: string) {}

  get data(): string {
    return this.text + this.ending;
  }

  withText(text: string): Element {
    return new Line(text, this.ending);
  }
}

/** Several lines as one element. Each is written as it would have been by itself. */
export class JoinedLines implements Element {
  readonly text: string;

  constructor(readonly lines: readonly Line[]) {
    this.text = textOf(lines).slice(0, -lines.at(-1)!.ending.length);
  }

  get data(): string {
    return this.lines.map(({ data }) => data).join("");
  }

  withText(text: string): Element {
    const { ending } = this.lines.at(-1)!;
    const isLegacy = this.lines.some((line) => line instanceof LegacyLine);
    return isLegacy ? new LegacyLine(text, ending) : new Line(text, ending);
  }
}

export function textOf(lines: readonly Line[]): string {
  return lines.map(({ text, ending }) => text + ending).join("");
}

/** A line that is read as Windows-1252, and written so as far as that has its characters. */
class LegacyLine extends Line {
  override get data(): string {
    const toByte = (character: string): string => {
      const index = legacyCharacters().indexOf(character);
      return index === -1 ? character : String.fromCharCode(ESCAPE_BASE + index);
    };
    return this.text.replace(/[\x80-\uffff]/g, toByte) + this.ending;
  }

  override withText(text: string): Element {
    return new LegacyLine(text, this.ending);
  }
}

/** A line that may hold bytes that are not UTF-8. If it has only those, it is Windows-1252. */
export function doubtfulLine(text: string, ending: string): Line {
  if (text.isWellFormed() || /[\x80-\udc7f\udd00-\u{10ffff}]/u.test(text)) {
    return new Line(text, ending);
  }
  const read = (escape: string): string => legacyCharacters()[escape.charCodeAt(0) - ESCAPE_BASE];
  return new LegacyLine(text.replace(/[\udc80-\udcff]/g, read), ending);
}
