import type { Awaitable } from "../../data/awaitable.ts";
import { concatBytes, LF } from "../../data/text.ts";
import type { Input } from "../../streams/io.ts";

/** A longer line is appended in pieces, so that data with no line breaks cannot fill memory. */
const MAX_UNTORN_LINE = 16 * 1024 * 1024;

/**
 * Copies so that each write ends with a line. The system appends one write in one piece, so other
 * jobs that append to the same file come between lines, never inside one.
 */
export async function copyWholeLines(
  input: Input,
  output: { write(bytes: Uint8Array): Awaitable<void> },
): Promise<void> {
  let held: Uint8Array[] = [];
  let heldSize = 0;
  for (let chunk = await input.read(); chunk !== null; chunk = await input.read()) {
    const isTooLong = heldSize + chunk.length > MAX_UNTORN_LINE;
    const end = chunk.lastIndexOf(LF) + 1 || (isTooLong ? chunk.length : 0);
    if (end > 0) {
      await output.write(concatBytes([...held, chunk.subarray(0, end)]));
      [held, heldSize] = [[], 0];
    }
    if (end < chunk.length) held.push(chunk.subarray(end));
    heldSize += chunk.length - end;
  }
  if (heldSize > 0) await output.write(concatBytes(held));
}
