import { type Codec, type CodecContext, GENERIC, type Reader } from "../codec.ts";
import { HeldText } from "../limits.ts";
import type { Value } from "../value.ts";
import { connect, type TextFilter } from "./filter.ts";

/** Turns a document into another type: as it arrives if it is a list or a table, else at its end. */
export async function converter(
  from: Codec,
  to: Codec,
  context: CodecContext,
): Promise<TextFilter> {
  const toContext = { ...context, origin: undefined };
  if (from.readRows !== undefined || to.writeRows !== undefined) {
    const { tableConverter } = await import("../tables/convert.ts");
    const filter = tableConverter(from, to, context, toContext);
    if (filter !== undefined) return filter;
  }
  const held = new HeldText(context.origin);
  let stream: TextFilter | undefined;
  // A table's elements are lines of text; anything else must be laid out as rows, with headings.
  const takesElements = to.writeRows === undefined ||
    (to.name === GENERIC && from.lineBased === true);
  let mayStream = takesElements && to.writeElements !== undefined && from.readList !== undefined;
  const start = (reader: Reader<Value> | undefined): string => {
    mayStream = false;
    stream = reader && connect(reader, to.writeElements!(toContext));
    return stream?.push(held.text) ?? "";
  };
  return {
    push(text: string): string {
      if (stream !== undefined) return stream.push(text);
      held.add(text);
      return mayStream && /\S/.test(text) ? start(from.readList!(held.text, context)) : "";
    },
    end: () => stream?.end() ?? to.encode(from.decode(held.text, context), toContext),
  };
}
