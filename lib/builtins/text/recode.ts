import type { Awaitable } from "../../data/awaitable.ts";
import { ChunkDecoder, encodeText } from "../../data/text.ts";
import type { Call } from "../../runtime/call.ts";
import { pipeThrough } from "../../streams/read.ts";

/** A change of text that can be made piece by piece. */
export interface Recoding {
  convert(text: string): string;
  /** Finds, at the end of a piece, a short sequence that the next piece may complete. */
  readonly unfinished?: RegExp;
  /** Goes before and after the whole. */
  readonly quote?: string;
}

/** Longer than any `unfinished` sequence. */
const TAIL_LENGTH = 64;

/** Recodes what is piped in or, if nothing is, the parameters. */
export function recode(call: Call, recoding: Recoding): Awaitable<void> {
  const { convert, quote = "" } = recoding;
  call.stdout.setType("str");
  if (call.isMethod) return pipeThrough(call.stdin, recodingStream(recoding), call.stdout);
  return call.stdout.write(encodeText(quote + convert(call.params.join(" ")) + quote));
}

function recodingStream(
  { convert, unfinished, quote = "" }: Recoding,
): TransformStream<Uint8Array, Uint8Array> {
  const decoder = new ChunkDecoder();
  let lead = quote;
  let held = "";
  return new TransformStream({
    transform(chunk, controller): void {
      const text = held + decoder.push(chunk);
      held = unfinished?.exec(text.slice(-TAIL_LENGTH))?.[0] ?? "";
      controller.enqueue(encodeText(lead + convert(text.slice(0, text.length - held.length))));
      lead = "";
    },
    flush: (controller) =>
      controller.enqueue(encodeText(lead + convert(held + decoder.end()) + quote)),
  });
}
