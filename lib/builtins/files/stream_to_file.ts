import { openFileOutput } from "../../host/files/output.ts";
import { BrokenPipe, type Output } from "../../streams/io.ts";
import type { Destination } from "./destination.ts";

/** Opens the destination, lets `copy` write to it, and closes it. */
export async function streamToFile(
  { call, path, name, stream }: Destination,
  append: boolean,
  copy: (output: Output) => Promise<void>,
): Promise<void> {
  if (stream !== undefined) return copy(stream);
  const output = await openFileOutput(call.shell.files, path, {
    name,
    append,
    signal: call.signal,
  });
  try {
    await copy(output);
  } catch (error) {
    // The reader of a FIFO may leave, as that of any pipe may.
    if (!(error instanceof BrokenPipe && error.output === output)) throw error;
  } finally {
    output.close();
  }
}
