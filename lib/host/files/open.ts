import { abortable } from "../../data/awaitable.ts";
import { tryTo } from "../errors.ts";
import type { FileSystem, OpenFile } from "./system.ts";

/** A file that is open, and whether using it can take for ever, as with a FIFO or a terminal. */
export interface Opened {
  readonly file: OpenFile;
  readonly mayBlock: boolean;
}

/** Opens a regular file at once, and anything else in a way that an interrupt can end. */
export async function openAnyKind(
  files: FileSystem,
  path: string,
  info: Deno.FileInfo | undefined,
  options: Deno.OpenOptions,
  signal?: AbortSignal,
): Promise<Opened> {
  if (info === undefined || info.isFile) {
    return { file: files.openSync(path, options), mayBlock: false };
  }
  const opening = files.open(path, options);
  try {
    return { file: await abortable(opening, signal), mayBlock: true };
  } catch (error) {
    opening.then((file) => file.close(), () => {});
    // Opening a FIFO cannot be cancelled, but it ends once the other side is opened.
    if (signal?.aborted && info.isFifo) {
      tryTo(() => files.openSync(path, { read: true, write: true }).close());
    }
    throw error;
  }
}
