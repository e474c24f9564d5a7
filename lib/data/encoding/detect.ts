import { NO_BYTES } from "../text.ts";
import { decodeUtf16, type EncodingName, standardName } from "./charsets.ts";

/** How a text is stored. */
export interface Encoding {
  readonly name: EncodingName;
  /** The byte-order mark that it starts with, which may be empty. */
  readonly bom: Uint8Array;
}

const MARKED: readonly Encoding[] = [
  { name: "utf-8", bom: Uint8Array.of(0xef, 0xbb, 0xbf) },
  { name: "utf-16le", bom: Uint8Array.of(0xff, 0xfe) },
  { name: "utf-16be", bom: Uint8Array.of(0xfe, 0xff) },
];

/** How many bytes are looked at, at most, to tell UTF-16 that has no mark. */
const SAMPLE_LENGTH = 64;

/**
 * Tells UTF-16 from UTF-8 by the start of a text. It gives undefined when it needs more bytes,
 * unless these are all that there are; for ordinary text, two are enough.
 */
export function detectEncoding(bytes: Uint8Array, isAll: true): Encoding;
export function detectEncoding(bytes: Uint8Array, isAll?: boolean): Encoding | undefined;
export function detectEncoding(bytes: Uint8Array, isAll = false): Encoding | undefined {
  if (bytes.length < 2 && !isAll) return undefined;
  for (const encoding of MARKED) {
    if (!encoding.bom.every((byte, at) => at >= bytes.length || bytes[at] === byte)) continue;
    if (bytes.length >= encoding.bom.length) return encoding;
    if (!isAll) return undefined;
  }
  if (bytes[0] !== 0 && bytes[1] !== 0) return { name: "utf-8", bom: NO_BYTES };
  if (bytes.length < SAMPLE_LENGTH && !isAll) return undefined;
  return { name: guessUnmarked(bytes.subarray(0, SAMPLE_LENGTH)), bom: NO_BYTES };
}

/** Unmarked UTF-16 is plain to see when it is mostly ASCII: every other byte is zero. */
function guessUnmarked(sample: Uint8Array): EncodingName {
  if (sample.length < 8 || sample.length % 2 !== 0) return "utf-8";
  const name = sample[0] === 0 ? "utf-16be" : "utf-16le";
  const text = decodeUtf16(sample, name);
  const isText = !/[^\t\n\r -\uffff]/.test(text);
  return isText && text.replace(/[^\t-~]/g, "").length >= text.length * 0.75 ? name : "utf-8";
}

/** The code page that an XML declaration names, null if none, or undefined until more is read. */
export function declaredEncoding(
  bytes: Uint8Array,
  isAll: boolean,
): EncodingName | null | undefined {
  if (bytes[0] !== 0x3c) return null;
  const start = String.fromCharCode(...bytes.subarray(0, 2 * SAMPLE_LENGTH));
  if (!"<?xml".startsWith(start.slice(0, 5))) return null;
  if (!isAll && !start.includes(">") && start.length < 2 * SAMPLE_LENGTH) return undefined;
  const name = standardName(/^[^>]* encoding=["']([^"'>]+)["']/.exec(start)?.[1] ?? "");
  // These are often claimed wrongly, and detection gets them right.
  return name === undefined || /^utf-|^windows-1252$/.test(name) ? null : name;
}
