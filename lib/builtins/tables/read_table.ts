import { type Codec, type CodecContext, GENERIC } from "../../data/codec.ts";
import { slicesOf } from "../../data/streaming/filter.ts";
import type { Value } from "../../data/value.ts";
import type { Frame } from "../../runtime/frame.ts";
import { readElements, textPieces } from "../../runtime/typed_io.ts";
import type { Input } from "../../streams/io.ts";

/** The codec that takes a type as a table. Plain text is taken as a program's output is. */
export async function tableCodec(frame: Frame, type: string): Promise<Codec> {
  return await frame.shell.types.get(type === "str" ? GENERIC : type);
}

/** The rows of a table, or the elements of a list that should be one, in batches. */
export async function* readTable(
  frame: Frame,
  input: Input,
  { hasHeadings }: { readonly hasHeadings: boolean },
): AsyncGenerator<readonly Value[]> {
  const codec = await tableCodec(frame, await input.type());
  if (codec.readRows === undefined) return yield* readElements(frame, input);
  const context = frame.codecContext(input.origin);
  const reader = codec.readRows(hasHeadings ? context : withoutTitles(context));
  for await (const piece of textPieces(input, frame)) {
    for (const slice of slicesOf(piece)) yield reader.push(slice);
  }
  yield reader.end();
}

/** Where there is no header, a first row with one cell is data, and no title above one. */
function withoutTitles(context: CodecContext): CodecContext {
  return {
    ...context,
    setting(app, key): Value {
      const value = context.setting(app, key);
      return key === "skip-lines" ? Math.max(0, Number(value)) : value;
    },
  };
}
