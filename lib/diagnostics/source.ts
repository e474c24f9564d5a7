/** A stretch of source text, as UTF-16 offsets; `end` is exclusive. */
export interface Span {
  /** The offset of the first character. */
  readonly start: number;
  /** The offset just past the last character. */
  readonly end: number;
}

/** Script text with the name that errors show for it. */
export interface Source {
  /** A file name, or a label such as `<command line>`. */
  readonly name: string;
  /** The script itself. */
  readonly text: string;
  /** The values interpolated into a `$` template. Only a source that has them has holes. */
  readonly holes?: readonly unknown[];
  /** It was typed at the prompt, where a bare `*` or `?` is a glob. */
  readonly expandsGlobs?: boolean;
}

/** A script from a file. One with no line feed at all may end its lines with carriage returns. */
export function fileSource(name: string, text: string): Source {
  return { name, text: text.includes("\n") ? text : text.replaceAll("\r", "\n") };
}

/** A span together with the text that it points into. */
export interface Location {
  readonly source: Source;
  readonly span: Span;
}

/** A place as people count it: both numbers start at 1, and columns count characters. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Finds the line and column of an offset. */
export function positionAt(text: string, offset: number): Position {
  let line = 1;
  let lineStart = 0;
  for (let at = text.indexOf("\n"); at !== -1 && at < offset; at = text.indexOf("\n", at + 1)) {
    line++;
    lineStart = at + 1;
  }
  const before = text.slice(lineStart, offset).replace(/[\u{10000}-\u{10ffff}]/gu, " ");
  return { line, column: before.length + 1 };
}

/** Stands in `Source.text` for an interpolated value. Unicode never assigns these code points. */
export const HOLE_OPEN = "\uFDD0";
export const HOLE_CLOSE = "\uFDD1";

/** The text that marks the place of `Source.holes[index]`. */
export function holeMarker(index: number): string {
  return `${HOLE_OPEN}${index}${HOLE_CLOSE}`;
}

const MARKERS = new RegExp(`${HOLE_OPEN}(\\d+)${HOLE_CLOSE}`, "g");

/** The text with something else in the place of each {@link holeMarker}. */
export function fillHoles(text: string, fill: (index: number) => string): string {
  return text.replace(MARKERS, (_, index) => fill(Number(index)));
}
