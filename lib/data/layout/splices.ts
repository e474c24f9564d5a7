/** Finding places in a document's text, and editing it there. */

/** Replaces the text from `start` to `end`. Its line breaks are LF, whatever the document's are. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function applySplices(text: string, splices: readonly Splice[], lineBreak: string): string {
  let edited = "";
  let done = 0;
  for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    edited += text.slice(done, splice.start) + splice.text.replaceAll("\n", lineBreak);
    done = Math.max(done, splice.end);
  }
  return edited + text.slice(done);
}

export function insertion(at: number, text: string): Splice {
  return { start: at, end: at, text };
}

/** The offset of the line break that ends the line of `at`, or of the end of the text. */
export function lineEnd(text: string, at: number): number {
  const lineBreak = /\r?\n|$/g;
  lineBreak.lastIndex = at;
  return lineBreak.exec(text)!.index;
}

export function lineStart(text: string, at: number): number {
  return at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1;
}

/** The white space that the line of `at` starts with. */
export function indentAt(text: string, at: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, at), at))![0];
}

/**
 * Adds items to a bracketed list, after its last one: on lines of their own if the closing bracket
 * is on a later line. `write` is given the indentation of those lines.
 */
export function appendItems(
  text: string,
  last: { readonly start: number; readonly end: number },
  closer: number,
  write: (indent: string | undefined) => string[],
  gap = " ",
): Splice[] {
  const end = lineEnd(text, last.end);
  if (closer < end) {
    return [insertion(last.end, write(undefined).map((item) => `,${gap}${item}`).join(""))];
  }
  const indent = indentAt(text, last.start);
  const lines = write(indent).map((item) => `\n${indent}${item}`).join(",");
  const hasLastComma = /^[ \t]*,/.test(text.slice(last.end, end));
  return hasLastComma
    ? [insertion(end, `${lines},`)]
    : [insertion(last.end, ","), insertion(end, lines)];
}
