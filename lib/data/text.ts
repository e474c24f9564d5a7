/**
 * Bytes to text and back without loss. A byte that is not UTF-8 becomes a lone surrogate from
 * U+DC80 to U+DCFF, as in Python's `surrogateescape`, and turns back into that byte.
 */

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const ESCAPE_BASE = 0xdc00;

/** Decodes UTF-8, keeping any other byte in a form that {@link encodeText} restores. */
export function decodeText(bytes: Uint8Array): string {
  // A `fatal` decoder is several times slower than looking for its replacement character.
  const text = decoder.decode(bytes);
  return text.includes("\ufffd") ? decodeWithEscapes(bytes) : text;
}

function decodeWithEscapes(bytes: Uint8Array): string {
  let text = "";
  let runStart = 0;
  for (let at = 0; at < bytes.length;) {
    const length = characterLength(bytes, at);
    if (length === 0) {
      if (at > runStart) text += decoder.decode(bytes.subarray(runStart, at));
      text += String.fromCharCode(ESCAPE_BASE + bytes[at]);
      runStart = at + 1;
    }
    at += length || 1;
  }
  return text + decoder.decode(bytes.subarray(runStart));
}

function lengthFromLead(lead: number): number {
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The length of the valid UTF-8 character at `at`, or 0 if there is none. */
function characterLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const length = lengthFromLead(lead);
  if (length < 2) return length;
  if (at + length > bytes.length) return 0;
  // These bounds rule out overlong forms, surrogates and values past U+10FFFF.
  const low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (bytes[at + 1] < low || bytes[at + 1] > high) return 0;
  for (let next = 2; next < length; next++) if ((bytes[at + next] & 0xc0) !== 0x80) return 0;
  return length;
}

/** Encodes as UTF-8, restoring the bytes that {@link decodeText} escaped. */
export function encodeText(text: string): Uint8Array {
  if (text.isWellFormed()) return encoder.encode(text);
  const pieces = text.split(/([\udc80-\udcff])/u);
  return concatBytes(
    pieces.map((piece, index) =>
      index % 2 === 0 ? encoder.encode(piece) : Uint8Array.of(piece.charCodeAt(0) - ESCAPE_BASE)
    ),
  );
}

/** Joins chunks into one array; a single chunk is returned as it is. */
export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const joined = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    joined.set(chunk, at);
    at += chunk.length;
  }
  return joined;
}

/** {@link decodeText} for chunks, holding back a character that is split between two. */
export class ChunkDecoder {
  #held: Uint8Array = new Uint8Array(0);

  push(chunk: Uint8Array): string {
    const bytes = this.#held.length === 0 ? chunk : concatBytes([this.#held, chunk]);
    let end = bytes.length;
    for (let back = 1; back <= 3 && back <= bytes.length; back++) {
      if (lengthFromLead(bytes[bytes.length - back]) > back) end = bytes.length - back;
    }
    this.#held = bytes.slice(end);
    return decodeText(bytes.subarray(0, end));
  }

  end(): string {
    return decodeText(this.#held);
  }
}

/** Removes one final LF or CRLF. */
export function trimFinalNewline(text: string): string {
  if (text.charCodeAt(text.length - 1) !== 10) return text;
  return text.slice(0, text.charCodeAt(text.length - 2) === 13 ? -2 : -1);
}
