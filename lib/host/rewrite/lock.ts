import type { FileSystem, OpenFile } from "../files/system.ts";
import { delay } from "../timer.ts";

/** How long a lock is waited for. It may be that of a `flock` command that started us. */
const PATIENCE_MS = 250;
const POLL_MS = 5;

/**
 * Opens a file, and locks it if it can. Two shells could otherwise both find it unchanged, and both
 * replace it. Use no other way to its content meanwhile: over SMB, the lock forbids that.
 */
export async function openLocked(
  files: FileSystem,
  path: string,
  options: Deno.OpenOptions,
): Promise<OpenFile> {
  for (let waited = 0;; waited += POLL_MS) {
    // It is opened anew each time, since whoever has the lock may replace it.
    const file = files.openSync(path, options);
    if (files.platform === "windows" || !isBusy(file) || waited >= PATIENCE_MS) return file;
    file.close();
    await delay(POLL_MS);
  }
}

/** Takes the lock unless another has it. Deno 2.6 and some file systems have no such locks. */
function isBusy(file: OpenFile): boolean {
  try {
    return file.tryLockSync?.(true) === false;
  } catch {
    return false;
  }
}
