/** Keeps a rewritten document in Windows-1252, which has no mark to tell it by. */

import { encodeAs } from "../../data/encoding.ts";
import { ChunkDecoder, concatBytes, encodeText } from "../../data/text.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { readFileChunks } from "../../host/files/input.ts";
import { chunksOf } from "../../streams/read.ts";
import type { Destination } from "./destination.ts";

/** Characters that UTF-8 writes in several bytes. A stray byte is a surrogate, and not one. */
const WIDE = /([^\0-\x7f\p{Cs}]+)/u;

/**
 * The input, with its characters put back into Windows-1252 if that is what the file is in. Bytes
 * that a filter passed on are not UTF-8 in such a file, and stay as they are.
 */
export async function* inLegacyForm(destination: Destination): AsyncGenerator<Uint8Array> {
  const { input, name } = destination;
  const decoder = new ChunkDecoder();
  let isLegacy = false;
  for await (const chunk of chunksOf(input)) {
    const text = decoder.push(chunk);
    if (!isLegacy && WIDE.test(text)) {
      isLegacy = await holdsLegacyText(destination);
      if (!isLegacy) {
        yield encodeText(text + decoder.end());
        return yield* chunksOf(input);
      }
    }
    yield isLegacy ? narrowed(text, name) : encodeText(text);
  }
  yield encodeText(decoder.end());
}

/** Whether the file has bytes past ASCII, of which none are UTF-8. */
async function holdsLegacyText({ call, path, name }: Destination): Promise<boolean> {
  const decoder = new ChunkDecoder();
  let hasStrayBytes = false;
  for await (const chunk of readFileChunks(call.shell.files, path, name, call.signal)) {
    const text = decoder.push(chunk);
    if (WIDE.test(text)) return false;
    hasStrayBytes ||= !text.isWellFormed();
  }
  return hasStrayBytes || decoder.end() !== "";
}

function narrowed(text: string, name: string): Uint8Array {
  try {
    const pieces = text.split(WIDE);
    return concatBytes(
      pieces.map((piece, at) => encodeAs(piece, at % 2 ? "windows-1252" : "utf-8")),
    );
  } catch (cause) {
    throw new ShellError(`\`${name}\` is in Windows-1252, which lacks some of the new text`, {
      hint: "to make it UTF-8, put `| cat` before the write",
      note: `${name} was left as it was`,
      cause,
    });
  }
}
