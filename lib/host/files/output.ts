import { attempt, type Awaitable } from "../../data/awaitable.ts";
import { encodeText } from "../../data/text.ts";
import { BrokenPipe, type Output } from "../../streams/io.ts";
import { unlessAborted } from "../../streams/views.ts";
import { fileError } from "../errors.ts";
import { openAnyKind } from "./open.ts";
import { type FileSystem, statIfAny, writeAll, writeAllSync } from "./system.ts";

/** A file, device or FIFO that is written as the data comes, with no buffer between. */
export interface FileOutput extends Output {
  /** Safe to repeat. A later write throws `BrokenPipe`. */
  close(): void;
}

/** How to open a {@link FileOutput}. */
export interface FileOutputOptions {
  /** The file as the user spelled it, for errors. */
  readonly name: string;
  /** Adds to the file instead of emptying it first. */
  readonly append: boolean;
  /** Ends a wait for a FIFO or a device. */
  readonly signal?: AbortSignal;
}

/** Opens or creates a file for writing. Every failure is a `ShellError` that names it. */
export async function openFileOutput(
  files: FileSystem,
  path: string,
  options: FileOutputOptions,
): Promise<FileOutput> {
  const { name, signal } = options;
  const fail = (error: unknown): never => {
    signal?.throwIfAborted();
    throw fileError("write", name, error);
  };
  const sink = await openSink(files, path, options).catch(fail);
  let closed = false;
  const output: FileOutput = {
    setType(): void {},
    write(data): Awaitable<void> {
      if (closed) throw new BrokenPipe(output);
      const bytes = typeof data === "string" ? encodeText(data) : data;
      return attempt(() => unlessAborted(sink.write(bytes), signal), (error) => {
        const hasReaderLeft = error instanceof Deno.errors.BrokenPipe ||
          error instanceof BrokenPipe;
        if (hasReaderLeft) throw new BrokenPipe(output);
        fail(error);
      });
    },
    close(): void {
      if (closed) return;
      closed = true;
      attempt(() => sink.close(), fail);
    },
  };
  return output;
}

async function openSink(
  files: FileSystem,
  path: string,
  { append, signal }: FileOutputOptions,
): Promise<{ write(bytes: Uint8Array): Awaitable<void>; close(): void }> {
  const info = statIfAny(files, path);
  if (info?.isFifo) {
    const { libcForFifos, writeFifo } = await import("../posix/fifo.ts");
    const libc = libcForFifos("write");
    if (libc !== undefined) return writeFifo(libc, path, signal);
  }
  const options = { write: true, create: true, append, truncate: !append };
  const { file, mayBlock } = await openAnyKind(files, path, info, options, signal);
  return {
    write: (bytes) => mayBlock ? writeAll(file, bytes) : writeAllSync(file, bytes),
    close: () => file.close(),
  };
}
