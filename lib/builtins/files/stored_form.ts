/** `open` unpacks a file and the codecs decode it, so a rewrite has to pack and encode it again. */

import { GENERIC } from "../../data/codec.ts";
import { detectEncoding, encodeAs, type Encoding } from "../../data/encoding.ts";
import { ChunkDecoder, concatBytes } from "../../data/text.ts";
import { type FileSystem, readAt, withFile } from "../../host/files/system.ts";
import { generatedInput } from "../../streams/generated.ts";
import type { Input } from "../../streams/io.ts";
import { chunksOf, streamInput } from "../../streams/read.ts";
import type { Destination } from "./destination.ts";
import { inLegacyForm } from "./legacy_form.ts";

/** Enough for any byte-order mark, and for those of gzip and bzip2. */
const MARK_LENGTH = 3;

/** The input of a waiting write, in the form in which the file that it was read from is stored. */
export async function inStoredForm(destination: Destination, old?: Deno.FileInfo): Promise<Input> {
  const { call, path, name, input } = destination;
  if (!old?.isFile || old.size === 0 || !await destination.isNamed(old)) return input;
  const oldStart = startOf(call.shell.files, path);
  if (/\.gz$/i.test(path) && isGzip(oldStart)) {
    return isGzip(await peek(input)) ? input : gzipped(input);
  }
  if (/\.bz2$/i.test(path) && isBzip2(oldStart) && !isBzip2(await peek(input))) {
    await call.frame.report({
      severity: "warning",
      message: `\`${name}\` is written unpacked, because whelk cannot pack bzip2`,
      location: call.location,
      hint: "put `| bzip2` before the write",
    });
  }
  // A program's output is taken as it is meant: it may be `iconv` changing the encoding.
  if ([GENERIC, "image"].includes(await input.type())) return input;
  const encoding = detectEncoding(oldStart, true);
  if (encoding.bom.length === 0) {
    // XML is written with no declared encoding, and must then be UTF-8.
    return await input.type() === "xml" ? input : generatedInput(inLegacyForm(destination));
  }
  const start = await peek(input);
  const isDecoded = !start.includes(0) && detectEncoding(start, true).bom.length === 0;
  return isDecoded ? generatedInput(encoded(input, encoding)) : input;
}

/** The content of a stream that is bound for, or comes from, a file of this name. */
export async function unpackedIfGzip(input: Input, name: string): Promise<Input> {
  if (!/\.gz$/i.test(name) || !isGzip(await peek(input))) return input;
  return (await import("../../streams/compression.ts")).gunzip(input);
}

/** Nothing, if the file cannot be read: then it was not the source of the input either. */
function startOf(files: FileSystem, path: string): Uint8Array {
  try {
    const start = new Uint8Array(MARK_LENGTH);
    return withFile(files, path, { read: true }, (file) => readAt(file, start, 0));
  } catch {
    return new Uint8Array(0);
  }
}

async function peek(input: Input): Promise<Uint8Array> {
  let start: Uint8Array = new Uint8Array(0);
  for await (const chunk of chunksOf(input)) {
    start = start.length === 0 ? chunk : concatBytes([start, chunk]);
    if (start.length >= MARK_LENGTH) break;
  }
  if (start.length > 0) input.unread(start);
  return start.subarray(0, MARK_LENGTH);
}

function isGzip(start: Uint8Array): boolean {
  return start[0] === 0x1f && start[1] === 0x8b;
}

function isBzip2(start: Uint8Array): boolean {
  return String.fromCharCode(...start) === "BZh";
}

function gzipped(input: Input): Input {
  const plain = ReadableStream.from(chunksOf(input)) as ReadableStream<BufferSource>;
  return streamInput(plain.pipeThrough(new CompressionStream("gzip")));
}

async function* encoded(input: Input, { name, bom }: Encoding): AsyncGenerator<Uint8Array> {
  const decoder = new ChunkDecoder();
  yield bom;
  for await (const chunk of chunksOf(input)) yield encodeAs(decoder.push(chunk), name);
  yield encodeAs(decoder.end(), name);
}
