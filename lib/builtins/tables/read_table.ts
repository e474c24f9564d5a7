import type { Codec } from "../../data/codec.ts";
import { slicesOf } from "../../data/streaming/filter.ts";
import type { Value } from "../../data/value.ts";
import type { Frame } from "../../runtime/frame.ts";
import { readElements, textPieces } from "../../runtime/typed_io.ts";
import { GENERIC, type Input } from "../../streams/io.ts";

/** The codec that takes a type as a table. Plain text is taken as a program's output is. */
export async function tableCodec(frame: Frame, type: string): Promise<Codec> {
  return await frame.shell.types.get(type === "str" ? GENERIC : type);
}

/** The rows of a table, or the elements of a list that should be one, in batches. */
export async function* readTable(frame: Frame, input: Input): AsyncGenerator<readonly Value[]> {
  const codec = await tableCodec(frame, await input.type());
  if (codec.readRows === undefined) return yield* readElements(frame, input);
  const reader = codec.readRows(frame.codecContext(input.origin));
  for await (const piece of textPieces(input, frame)) {
    for (const slice of slicesOf(piece)) yield reader.push(slice);
  }
  yield reader.end();
}
