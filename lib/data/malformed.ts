import { ShellError } from "../diagnostics/error.ts";
import { type Position, positionAt } from "../diagnostics/source.ts";

/** Where a piece of text came from, so that an error in it can name its place in the whole. */
export interface Place {
  /** The file, if one is known. */
  readonly origin?: string;
  /** Where the piece starts; line 1, column 1 by default. */
  readonly start?: Position;
}

/** The position of `offset` in a piece of text that starts at `start`. */
export function positionAfter(text: string, offset: number, start?: Position): Position {
  const { line, column } = positionAt(text, offset);
  if (start === undefined) return { line, column };
  return { line: start.line + line - 1, column: line === 1 ? start.column + column - 1 : column };
}

/** The error for text that breaks the rules of its format. */
export function malformed(
  format: string,
  problem: string,
  { line, column }: Position,
  origin?: string,
  hint?: string,
): ShellError {
  const file = origin === undefined ? "" : ` in \`${origin}\``;
  return new ShellError(`invalid ${format}${file} at line ${line}, column ${column}: ${problem}`, {
    hint,
  });
}

/** Names the character at `offset` for a message. */
export function describeAt(text: string, offset: number): string {
  const code = text.codePointAt(offset);
  if (code === undefined) return "the end of the input";
  if (code === 10 || code === 13) return "a line break";
  const character = String.fromCodePoint(code);
  if (!/[\p{C}\p{Z}]/u.test(character)) return `\`${character}\``;
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}
