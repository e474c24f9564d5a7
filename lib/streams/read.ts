import { GENERIC } from "../data/codec.ts";
import { checkSize, MAX_DOCUMENT_LENGTH } from "../data/limits.ts";
import { concatBytes, decodeText, encodeText, LF } from "../data/text.ts";
import type { Input, Output } from "./io.ts";

/** The chunks of an input. Leaving the loop early leaves the rest to be read. */
export async function* chunksOf(input: Input): AsyncGenerator<Uint8Array> {
  for (let chunk = await input.read(); chunk !== null; chunk = await input.read()) yield chunk;
}

/** Reads an input to its end, within the limit on documents that are held whole. */
export async function readBytes(input: Input): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunksOf(input)) {
    checkSize(length += chunk.length, MAX_DOCUMENT_LENGTH, "bytes", input.origin);
    chunks.push(chunk);
  }
  return concatBytes(chunks);
}

/** Copies the bytes of an input, but not its type. */
export async function copyBytes(input: Input, output: Output): Promise<void> {
  for (let chunk = await input.read(); chunk !== null; chunk = await input.read()) {
    await output.write(chunk);
  }
}

/** {@link copyBytes}, after which the next reader can still tell that it is text. */
export async function copyAsWritten(input: Input, output: Output): Promise<void> {
  const first = await input.read();
  if (first === null) return;
  await output.write(input.isText ? decodeText(first) : first);
  await copyBytes(input, output);
}

/** Copies an input with its type. */
export async function copyTyped(input: Input, output: Output): Promise<void> {
  output.setType(await input.type(), input.origin);
  await copyBytes(input, output);
}

/** An input that calls `next` for each chunk until it gives null. */
export function pullInput(
  next: () => Promise<Uint8Array | null>,
  options: { type?: string; origin?: string; cancel?: () => void } = {},
): Input {
  const putBack: Uint8Array[] = [];
  return {
    origin: options.origin,
    type: () => options.type ?? GENERIC,
    async read(): Promise<Uint8Array | null> {
      let chunk = putBack.pop() ?? await next();
      while (chunk?.length === 0) chunk = putBack.pop() ?? await next();
      return chunk;
    },
    unread: (bytes) => void putBack.push(bytes),
    cancel: () => options.cancel?.(),
  };
}

/** An input that holds just `data`. */
export function inputOf(data: Uint8Array | string, type: string = GENERIC, origin?: string): Input {
  const input = pullInput(() => Promise.resolve(null), { type, origin });
  input.unread(typeof data === "string" ? encodeText(data) : data);
  return Object.assign(input, { isText: typeof data === "string" && data.isWellFormed() });
}

/** An input that reads a Web Stream. */
export function streamInput(stream: ReadableStream<Uint8Array>, type: string = GENERIC): Input {
  const reader = stream.getReader();
  return pullInput(async () => (await reader.read()).value ?? null, {
    type,
    // A stream that fails while being cancelled has no reader left to tell.
    cancel: () => void reader.cancel().catch(() => {}),
  });
}

/** An input as a Web Stream, which reads nothing ahead. */
export function readableOf(input: Input): ReadableStream<Uint8Array> {
  return new ReadableStream<Uint8Array>({
    async pull(controller): Promise<void> {
      const chunk = await input.read();
      if (chunk === null) controller.close();
      else controller.enqueue(chunk);
    },
  }, { highWaterMark: 0 });
}

/** Sends an input through a TransformStream, and what comes out of that to an output. */
export function pipeThrough(
  input: Input,
  transform: TransformStream<Uint8Array, Uint8Array | string>,
  output: Output,
): Promise<void> {
  return readableOf(input).pipeThrough(transform).pipeTo(
    new WritableStream({ write: (data) => output.write(data) }),
  );
}

/** Reads one line with its ending, and leaves the rest. Gives null at the end of the input. */
export async function readLine(input: Input): Promise<Uint8Array | null> {
  if (input.readLine !== undefined) return input.readLine();
  const pieces: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunksOf(input)) {
    const end = chunk.indexOf(LF) + 1;
    checkSize(length += end || chunk.length, MAX_DOCUMENT_LENGTH, "bytes in one line");
    pieces.push(end === 0 ? chunk : chunk.subarray(0, end));
    if (end === 0) continue;
    input.unread(chunk.subarray(end));
    break;
  }
  return pieces.length === 0 ? null : concatBytes(pieces);
}
