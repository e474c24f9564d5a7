import { abortable } from "../../data/awaitable.ts";
import { fileError, tryTo } from "../errors.ts";
import { openAnyKind, type Opened } from "./open.ts";
import { type FileSystem, type OpenFile, statIfAny } from "./system.ts";

/** Reads are large, because each one is a trip to another thread. */
const READ_SIZE = 1024 * 1024;
/** Chunks are small, because V8 and malloc free large ones late and take fresh pages for each. */
const CHUNK_SIZE = 128 * 1024;

/**
 * The bytes of a file, device or FIFO, which is closed however the loop over them ends. Every
 * failure is a `ShellError` that holds `name`, the file as the user spelled it.
 */
export async function* readFileChunks(
  files: FileSystem,
  path: string,
  name: string,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array> {
  let opened: Opened | undefined;
  try {
    const info = statIfAny(files, path);
    if (info?.isFifo) {
      const { libcForFifos, readFifo } = await import("../posix/fifo.ts");
      const libc = libcForFifos("read");
      if (libc !== undefined) return yield* readFifo(libc, path, signal);
    }
    opened = await openAnyKind(files, path, info, { read: true }, signal);
    yield* opened.mayBlock ? readOnDemand(opened.file, signal) : readAhead(opened.file, signal);
  } catch (error) {
    signal?.throwIfAborted();
    throw fileError("read", name, error);
  } finally {
    tryTo(() => opened?.file.close());
  }
}

/** Reading ahead from a FIFO would take bytes that may be meant for its next reader. */
async function* readOnDemand(file: OpenFile, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_SIZE);
  for (let count; (count = await abortable(file.read(buffer), signal)) !== null;) {
    yield buffer.slice(0, count);
  }
}

/** Takes turns between two buffers: one is filled on another thread while the other is used. */
async function* readAhead(file: OpenFile, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  const { size } = file.statSync();
  // Asking for a byte too many shows the end of a small file, with no other thread. Files in
  // /proc claim to be empty, and some must be read in one go.
  const first = new Uint8Array(size > 0 && size < CHUNK_SIZE ? size + 1 : CHUNK_SIZE);
  const firstCount = file.readSync(first) ?? 0;
  if (firstCount > 0) yield first.subarray(0, firstCount);
  if (firstCount === size && size < first.length) return;
  let [current, spare] = [new Uint8Array(READ_SIZE), new Uint8Array(READ_SIZE)];
  for (let count = await file.read(current); count !== null; [current, spare] = [spare, current]) {
    const ahead = file.read(spare);
    // A reader that leaves has no use for a failure.
    ahead.catch(() => {});
    for (let at = 0; at < count; at += CHUNK_SIZE) {
      yield current.slice(at, Math.min(count, at + CHUNK_SIZE));
    }
    count = await ahead;
    signal?.throwIfAborted();
  }
}
