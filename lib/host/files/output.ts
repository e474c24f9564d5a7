import { abortable, attempt, type Awaitable } from "../../data/awaitable.ts";
import { encodeText } from "../../data/text.ts";
import { BrokenPipe, type Output } from "../../streams/io.ts";
import { fileError } from "../errors.ts";
import { openAnyKind } from "./open.ts";
import { type FileSystem, writeAll, writeAllSync } from "./system.ts";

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
  { name, append, signal }: FileOutputOptions,
): Promise<FileOutput> {
  const fail = (error: unknown): never => {
    signal?.throwIfAborted();
    throw fileError("write", name, error);
  };
  const options = { write: true, create: true, append, truncate: !append };
  const { file, mayBlock } = await openAnyKind(files, path, options, signal).catch(fail);
  let closed = false;
  const output: FileOutput = {
    setType(): void {},
    write(data): Awaitable<void> {
      if (closed) throw new BrokenPipe(output);
      const bytes = typeof data === "string" ? encodeText(data) : data;
      return attempt(
        () => mayBlock ? abortable(writeAll(file, bytes), signal) : writeAllSync(file, bytes),
        (error) => {
          if (error instanceof Deno.errors.BrokenPipe) throw new BrokenPipe(output);
          fail(error);
        },
      );
    },
    close(): void {
      if (closed) return;
      closed = true;
      attempt(() => file.close(), fail);
    },
  };
  return output;
}
