/** What lies between words: space, comments and the operators that end a stage. */

import type { Cursor } from "./cursor.ts";

/** A backslash that joins the next line to this one. A comment may follow it. */
export const CONTINUATION = /\\(?:[ \t]+#[^\n]*|\r)?\n/y;

const SPACE = /[ \t\r]+/y;
const LINE_COMMENT = /#[^\n]*/y;
const STAGE_END = /[\n;|}]|&&|[-=>~]>|(?<=\s)\?(?=\s|$)|$/y;

/** Skips space and comments up to the end of the line. */
export function skipBlanks(cursor: Cursor): void {
  while (true) {
    cursor.take(SPACE);
    if (cursor.char === "#") cursor.take(LINE_COMMENT);
    else if (skipLongComment(cursor)) continue;
    else if (cursor.char !== "\\" || cursor.take(CONTINUATION) === undefined) return;
  }
}

/** Skips space, comments and line breaks. */
export function skipBlankLines(cursor: Cursor): void {
  do skipBlanks(cursor); while (cursor.eat("\n"));
}

/** Skips the long comment that opens here, if one does. It may stand inside a word. */
export function skipLongComment(cursor: Cursor): boolean {
  if (!cursor.sees("/#")) return false;
  const start = cursor.at;
  const end = cursor.text.indexOf("#/", start + 2);
  cursor.at = end === -1 ? cursor.text.length : end;
  cursor.close("/#", start, "#/");
  return true;
}

/** Whether a pipe, a separator or the end of the script comes next. */
export function atStageEnd(cursor: Cursor): boolean {
  return cursor.peek(STAGE_END) !== undefined;
}
