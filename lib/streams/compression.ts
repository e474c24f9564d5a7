/** Compressed input, unpacked as it is read. */
import { loadZlib } from "../deps.ts";
import { ShellError } from "../diagnostics/error.ts";
import { bzip2Chunks } from "./bzip2.ts";
import type { Input } from "./io.ts";
import { chunksOf, pullInput } from "./read.ts";

/** Any input may unpack to this many bytes, and to more only within {@link MAX_EXPANSION}. */
const FREE_EXPANSION_BYTES = 1024 ** 3;

/** How many times larger than its input a large output may be. */
const MAX_EXPANSION = 500;

type Chunks = AsyncIterable<Uint8Array>;

/** Unpacks gzip, of one member or many. The result has no type. */
export function gunzip(input: Input): Input {
  return unpacked(input, "gzip", gzipChunks);
}

/** Unpacks bzip2, of one stream or many. The result has no type. */
export function bunzip2(input: Input): Input {
  return unpacked(input, "bzip2", bzip2Chunks);
}

function unpacked(
  input: Input,
  format: string,
  unpack: (chunks: Chunks, damaged: (reason: string) => ShellError) => AsyncGenerator<Uint8Array>,
): Input {
  let read = 0;
  let written = 0;
  async function* counted(): Chunks {
    for await (const chunk of chunksOf(input)) {
      read += chunk.length;
      yield chunk;
    }
  }
  const subject = (): string => input.origin === undefined ? "the input" : `\`${input.origin}\``;
  const damaged = (reason: string): ShellError =>
    new ShellError(`${subject()} is not valid ${format}: ${reason}`);
  const chunks = unpack(counted(), damaged);
  async function next(): Promise<Uint8Array | null> {
    const { value = null } = await chunks.next();
    written += value?.length ?? 0;
    if (written <= Math.max(FREE_EXPANSION_BYTES, read * MAX_EXPANSION)) return value;
    await chunks.return(undefined);
    throw new ShellError(`${subject()} unpacks to over 1 GiB, ${MAX_EXPANSION} times its size`, {
      hint: `if that is expected, use \`${format} -d\``,
    });
  }
  function cancel(): void {
    // Whatever goes wrong from here on has no reader left to tell.
    chunks.return(undefined).catch(() => {});
    input.cancel();
  }
  return pullInput(next, { origin: input.origin, cancel });
}

/** Unlike `DecompressionStream`, zlib reads joined files and unpacks no further than is read. */
async function* gzipChunks(
  chunks: Chunks,
  damaged: (reason: string) => ShellError,
): AsyncGenerator<Uint8Array> {
  const stream = (await loadZlib()).createGunzip({ chunkSize: 128 * 1024 });
  let readFailure: unknown;
  async function feed(): Promise<void> {
    for await (const chunk of chunks) {
      await new Promise((resolve) => stream.write(chunk, resolve));
      if (stream.destroyed) return;
    }
    stream.end();
  }
  feed().catch((error) => {
    readFailure = error;
    stream.destroy(new Error("the input failed"));
  });
  try {
    // A Node buffer's `slice` does not copy, so readers get plain arrays.
    for await (const chunk of stream) {
      yield new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    }
  } catch (error) {
    throw readFailure ?? damaged((error as Error).message);
  }
}
