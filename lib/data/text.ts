/**
 * Bytes to text and back without loss. A byte that is not UTF-8 becomes a lone surrogate from
 * U+DC80 to U+DCFF, as in Python's `surrogateescape`, and turns back into that byte.
 */

import { makeRoom } from "./memory.ts";

export const LF = 10;
export const CR = 13;
export const NO_BYTES: Uint8Array = new Uint8Array(0);

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** What is added to a byte that is not UTF-8. */
export const ESCAPE_BASE = 0xdc00;
/** Few enough to pass as arguments. */
const CODES_PER_CALL = 4096;

/** Decodes UTF-8, keeping any other byte in a form that {@link encodeText} restores. */
export function decodeText(bytes: Uint8Array): string {
  // A `fatal` decoder is several times slower than looking for its replacement character.
  const text = decoder.decode(bytes);
  return text.includes("\ufffd") ? decodeWithEscapes(bytes) : text;
}

function decodeWithEscapes(bytes: Uint8Array): string {
  const pieces: string[] = [];
  const codes: number[] = [];
  for (let at = 0; at < bytes.length;) {
    const length = characterLength(bytes, at);
    codes.push(length === 0 ? ESCAPE_BASE + bytes[at] : codePointAt(bytes, at, length));
    at += length || 1;
    if (codes.length === CODES_PER_CALL) pieces.push(String.fromCodePoint(...codes.splice(0)));
  }
  return pieces.join("") + String.fromCodePoint(...codes);
}

function codePointAt(bytes: Uint8Array, at: number, length: number): number {
  let code = length === 1 ? bytes[at] : bytes[at] & 0x7f >> length;
  for (let next = 1; next < length; next++) code = code << 6 | bytes[at + next] & 0x3f;
  return code;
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
  makeRoom(text.length);
  return text.isWellFormed() ? encoder.encode(text) : encodeWithEscapes(text);
}

/** The encoder writes three bytes for an escape. This closes them up, in one pass over both. */
function encodeWithEscapes(text: string): Uint8Array {
  const bytes = encoder.encode(text);
  let [from, to] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const length = lengthFromLead(bytes[from]);
    const byte = text.charCodeAt(at) - ESCAPE_BASE;
    if (byte >= 0x80 && byte <= 0xff) bytes[to++] = byte;
    else for (let next = 0; next < length; next++) bytes[to++] = bytes[from + next];
    from += length;
    if (length === 4) at++;
  }
  return bytes.subarray(0, to);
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
  #held = NO_BYTES;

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
  if (text.charCodeAt(text.length - 1) !== LF) return text;
  return text.slice(0, text.charCodeAt(text.length - 2) === CR ? -2 : -1);
}
