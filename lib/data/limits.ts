import { ShellError } from "../diagnostics/error.ts";

/** How deep lists and maps may nest, which keeps every recursive walk within the stack. */
export const MAX_DATA_DEPTH = 1000;

/** The most characters in a document, or in one streamed element, that is held whole. */
export const MAX_DOCUMENT_LENGTH = 200_000_000;

/** The most values in a document that is held whole. */
export const MAX_DOCUMENT_VALUES = 10_000_000;

export const TOO_DEEP = `lists and maps nest more than ${MAX_DATA_DEPTH} deep`;

/** Fails when a walk has gone deeper than any value may. */
export function checkDepth(depth: number): void {
  if (depth > MAX_DATA_DEPTH) throw new ShellError(TOO_DEEP);
}

/** Fails when a document has more of something than can be held in memory. */
export function checkSize(size: number, limit: number, unit: string, origin?: string): void {
  if (size <= limit) return;
  const subject = origin === undefined ? "the document" : `\`${origin}\``;
  throw new ShellError(
    `${subject} is too large to hold whole: it has more than ${
      limit.toLocaleString("en-US")
    } ${unit}`,
    { hint: "JSON lists, jsonl and tables stream through `foreach`, `format` and `[[ ]]`" },
  );
}
