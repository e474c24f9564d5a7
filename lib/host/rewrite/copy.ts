import { tryTo } from "../errors.ts";
import { flushSync, type OpenFile, readAt, writeAt } from "../files/system.ts";

const COPY_CHUNK = 1024 * 1024;

/** Copies the bytes from `start` up to `end`, or to the end of `from`, to the same place in `to`. */
export function copyRange(from: OpenFile, to: OpenFile, start: number, end: number): void {
  const buffer = new Uint8Array(Math.min(COPY_CHUNK, end - start));
  for (let at = start; at < end;) {
    const bytes = readAt(from, buffer.subarray(0, end - at), at);
    if (bytes.length === 0) return;
    writeAt(to, bytes, at);
    at += bytes.length;
  }
}

/**
 * Overwrites `target` with `draft`, so that it stays the file that it is. Nothing here waits, so
 * no signal that the shell catches can stop it half way. `onDamage` is called before the first of
 * the old bytes is lost.
 */
export function copyBack(
  draft: OpenFile,
  target: OpenFile,
  oldSize: number,
  onDamage: () => void,
): void {
  const newSize = draft.statSync().size;
  // The part past the old end goes first: if the disk is full, that can still be undone.
  if (newSize > oldSize) {
    try {
      target.truncateSync(newSize);
      copyRange(draft, target, oldSize, newSize);
    } catch (error) {
      if (!tryTo(() => target.truncateSync(oldSize))) onDamage();
      throw error;
    }
  }
  onDamage();
  copyRange(draft, target, 0, Math.min(oldSize, newSize));
  if (newSize < oldSize) closeGap(target, newSize, oldSize);
  flushSync(target);
}

/** Cuts out the bytes from `start` to `end`, keeping what a logger has appended after them. */
function closeGap(file: OpenFile, start: number, end: number): void {
  while (file.statSync().size > end) {
    const late = readAt(file, new Uint8Array(COPY_CHUNK), end);
    writeAt(file, late, start);
    start += late.length;
    end += late.length;
  }
  file.truncateSync(start);
}
