import { ShellError } from "../../diagnostics/error.ts";
import { fileError, tryTo } from "../../host/errors.ts";
import { statIfAny, withFile } from "../../host/files/system.ts";
import { untouchedNote } from "../../host/rewrite/rewrite.ts";
import type { Output } from "../../streams/io.ts";
import { Progress } from "../../streams/progress.ts";
import { chunksOf, copyBytes } from "../../streams/read.ts";
import type { Spool } from "../../streams/spool.ts";
import type { Destination } from "./destination.ts";
import { streamToFile } from "./stream_to_file.ts";
import { copyWholeLines } from "./whole_lines.ts";

/** A waiting write that replaces nothing: an append, or a write to a device or a FIFO. */
export async function appendAtEnd(destination: Destination, info?: Deno.FileInfo): Promise<void> {
  const { call, name } = destination;
  const spool = call.shell.createSpool();
  const note = untouchedNote(name, info);
  try {
    await destination.untilInterrupted(note, () => gather(destination, spool, note));
    await streamToFile(destination, true, (output) => {
      if (!destination.isRegular(info)) return copyBytes(spool.input, output);
      return appendOrUndo(destination, spool, output);
    });
  } finally {
    spool.dispose();
  }
}

async function gather(destination: Destination, spool: Spool, note: string): Promise<void> {
  const { call, input, name } = destination;
  using progress = new Progress(call.stderr, name);
  for await (const chunk of chunksOf(input)) {
    call.signal.throwIfAborted();
    progress.add(chunk.length);
    spool.write(chunk);
  }
  spool.close();
  await destination.checkUpstream(note);
}

/** If the disk fills, takes back what it added, unless another writer has added to it too. */
async function appendOrUndo(destination: Destination, spool: Spool, output: Output): Promise<void> {
  const { call: { shell: { files } }, path, name } = destination;
  const sizeNow = (): number => statIfAny(files, path)?.size ?? 0;
  const start = sizeNow();
  let expected = start;
  let isAlone = true;
  try {
    await copyWholeLines(spool.input, {
      write(bytes: Uint8Array): void | Promise<void> {
        isAlone &&= sizeNow() === expected;
        expected += bytes.length;
        return output.write(bytes);
      },
    });
  } catch (error) {
    const isUndone = isAlone && sizeNow() < expected &&
      tryTo(() => withFile(files, path, { write: true }, (file) => file.truncateSync(start)));
    throw fileError("write", name, error instanceof ShellError ? error.cause : error, {
      note: isUndone
        ? `${name} was left as it was`
        : `${name} has only part of what was to be added`,
    });
  }
}
