/** What vi's commands do to the text. Copied text that ends with a line break is whole lines. */

import { graphemes } from "../../../diagnostics/width.ts";
import type { EditBuffer } from "../buffer.ts";
import { firstNonBlank, left, lineEnd, lineStart } from "../motions.ts";
import { linesTarget, target, wordsAhead } from "./targets.ts";

/** Runs `d`, `c` or `y`, and gives the text that it covered, unless the motion went nowhere. */
export function operate(
  buffer: EditBuffer,
  operator: string,
  keys: string,
  count: number,
): string | undefined {
  const { text, cursor } = buffer;
  const lines = linesTarget(keys === operator ? "_" : keys, text, cursor, count);
  if (lines !== undefined) return operateOnLines(buffer, operator, lines.start, lines.end);
  const changesWord = operator === "c" && /^[wW]$/.test(keys) && /\S/.test(text[cursor] ?? "");
  const span = (changesWord ? wordsAhead : target)(keys, text, cursor, count);
  if (span === undefined) return undefined;
  if (operator === "y") buffer.cursor = span.start;
  else buffer.replace(span.start, span.end, "");
  return text.slice(span.start, span.end);
}

/** As in other shells, the only line of a command is pasted within a line, not under it. */
function operateOnLines(buffer: EditBuffer, operator: string, start: number, end: number): string {
  const { text } = buffer;
  if (operator === "c") buffer.replace(start, end, "");
  if (operator === "d") {
    if (end < text.length) buffer.replace(start, end + 1, "");
    else buffer.replace(Math.max(0, start - 1), end, "");
    buffer.cursor = firstNonBlank(buffer.text, buffer.cursor);
  }
  return text.slice(start, end) + (text.includes("\n") ? "\n" : "");
}

/** Pastes after the cursor or its line, or before it. */
export function put(buffer: EditBuffer, copied: string, isBefore: boolean): void {
  const { text, cursor } = buffer;
  if (copied.endsWith("\n")) {
    const at = (isBefore ? lineStart : lineEnd)(text, cursor);
    buffer.replace(at, at, isBefore ? copied : `\n${copied.slice(0, -1)}`);
    buffer.cursor = firstNonBlank(buffer.text, isBefore ? at : at + 1);
  } else if (copied !== "") {
    const at = isBefore ? cursor : target("l", text, cursor, 1)!.end;
    buffer.replace(at, at, copied);
    buffer.cursor = left(buffer.text, buffer.cursor);
  }
}

/** Starts an empty line at the cursor, which is at the end of its line, or the start if `isAbove`. */
export function openLine(buffer: EditBuffer, isAbove: boolean): void {
  buffer.insert("\n");
  if (isAbove) buffer.cursor--;
}

/** Does nothing unless the line has `count` characters left. */
export function replaceCharacters(buffer: EditBuffer, character: string, count: number): void {
  const { start, end } = target("l", buffer.text, buffer.cursor, count)!;
  if (graphemes(buffer.text.slice(start, end)).length < count) return;
  buffer.replace(start, end, character.repeat(count));
  buffer.cursor -= character.length;
}

export function swapCases(buffer: EditBuffer, count: number): void {
  const { start, end } = target("l", buffer.text, buffer.cursor, count)!;
  buffer.replace(start, end, swapCase(buffer.text.slice(start, end)));
}

export function swapCase(text: string): string {
  return text.replaceAll(/./gu, (c) => c === c.toLowerCase() ? c.toUpperCase() : c.toLowerCase());
}
