import { openAnyKind, type Opened, unlessAborted } from "./file_open.ts";
import { fileError, type FileSystem, tryTo } from "./files.ts";

/** From 128 KiB, V8 and malloc treat a chunk as large and free it late, which costs 30 MB. */
const FILE_CHUNK = 120 * 1024;
const DEVICE_CHUNK = 64 * 1024;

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
    opened = await openAnyKind(files, path, { read: true }, signal);
    const { file, mayBlock } = opened;
    // One byte over its size lets a small file be read, and its end seen, with no thread.
    const size = mayBlock ? Infinity : file.statSync().size + 1;
    if (size <= FILE_CHUNK) {
      const buffer = new Uint8Array(size);
      const count = file.readSync(buffer) ?? 0;
      if (count > 0) yield buffer.subarray(0, count);
      if (count === size - 1) return;
    }
    const readNext = async (): Promise<Uint8Array | null> => {
      const buffer = new Uint8Array(mayBlock ? DEVICE_CHUNK : FILE_CHUNK);
      const count = await unlessAborted(file.read(buffer), signal);
      return count === null ? null : buffer.subarray(0, count);
    };
    for (let chunk = await readNext(); chunk !== null;) {
      // Reading ahead from a FIFO would take bytes that may be meant for its next reader.
      const ahead = mayBlock ? undefined : readNext();
      ahead?.catch(() => {});
      yield chunk;
      chunk = await (ahead ?? readNext());
    }
  } catch (error) {
    signal?.throwIfAborted();
    throw fileError("read", name, error);
  } finally {
    tryTo(() => opened?.file.close());
  }
}
