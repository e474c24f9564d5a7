/** Where the bytes of a document become text, whichever way its author's editor saved it. */
import { ShellError } from "../diagnostics/error.ts";
import { ChunkDecoder, concatBytes, encodeText } from "./text.ts";

const ENCODING_NAMES = ["utf-8", "utf-16le", "utf-16be", "windows-1252"] as const;
export type EncodingName = typeof ENCODING_NAMES[number];

/** The encoding that a setting names, or undefined for `auto`. */
export function encodingNamed(setting: string): EncodingName | undefined {
  const name = ENCODING_NAMES.find((name) => name === setting.toLowerCase());
  if (name !== undefined || setting === "auto") return name;
  throw new ShellError(`no encoding named \`${setting}\``, {
    hint: `\`config set data encoding\` takes auto, ${ENCODING_NAMES.join(", ")}`,
  });
}

/** How a text is stored. */
export interface Encoding {
  readonly name: EncodingName;
  /** The byte-order mark that it starts with, which may be empty. */
  readonly bom: Uint8Array;
}

const NO_BYTES: Uint8Array = new Uint8Array(0);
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

const STRAY = /[\udc80-\udcff]/gu;
/** In Windows-1252, `É` or `ß` before a closing quote is by accident UTF-8 for these rare letters. */
const STRAY_OR_ACCIDENT = /[\udc80-\udcff\u0240-\u027f\u07c0-\u07ff]/gu;

/**
 * Decodes chunks, without the byte-order mark. No result depends on where they were cut.
 *
 * Each byte that is not UTF-8 is read as Windows-1252, so that a file which mixes the two comes out
 * right as well. A byte-order mark beats `chosen`, which beats detection.
 */
export class InputDecoder {
  readonly #chosen?: EncodingName;
  readonly #utf8 = new ChunkDecoder();
  #encoding?: Encoding;
  #held = NO_BYTES;
  #mayBeLegacy = false;

  constructor(chosen?: EncodingName) {
    this.#chosen = chosen;
  }

  /** What the bytes so far have shown. It can still turn from UTF-8 to Windows-1252. */
  get encoding(): Encoding | undefined {
    return this.#encoding;
  }

  push(chunk: Uint8Array): string {
    return this.#decode(this.#held.length === 0 ? chunk : concatBytes([this.#held, chunk]), false);
  }

  end(): string {
    const text = this.#decode(this.#held, true) + this.#readStrayBytes(this.#utf8.end());
    if (this.#held.length > 0) throw new ShellError("the UTF-16 text ends in half a character");
    return text;
  }

  #decode(bytes: Uint8Array, isLast: boolean): string {
    this.#held = NO_BYTES;
    if (this.#encoding === undefined) {
      const found = detectEncoding(bytes, isLast);
      if (found === undefined) {
        this.#held = bytes.slice();
        return "";
      }
      const isMarked = found.bom.length > 0;
      this.#encoding = isMarked ? found : { ...found, name: this.#chosen ?? found.name };
      this.#mayBeLegacy = !isMarked && this.#chosen === undefined;
      bytes = bytes.subarray(found.bom.length);
    }
    const { name } = this.#encoding;
    if (name === "utf-16le" || name === "utf-16be") return this.#decodeWide(bytes, name, isLast);
    if (name === "windows-1252" && this.#chosen !== undefined) return decodeLegacy(bytes);
    return this.#readStrayBytes(this.#utf8.push(bytes));
  }

  #readStrayBytes(text: string): string {
    if (this.#mayBeLegacy) {
      const first = text.search(/[\x80-\uffff]/);
      if (first === -1) return text;
      this.#mayBeLegacy = false;
      const isStray = /[\udc80-\udcff]/.test(text[first]);
      if (isStray) this.#encoding = { name: "windows-1252", bom: NO_BYTES };
    }
    const isLegacy = this.#encoding?.name === "windows-1252";
    if (!isLegacy && (this.#chosen === "utf-8" || text.isWellFormed())) return text;
    return text.replace(
      isLegacy ? STRAY_OR_ACCIDENT : STRAY,
      (character) =>
        character >= "\udc80"
          ? legacyCharacters()[character.charCodeAt(0) & 0xff]
          : decodeLegacy(encodeText(character)),
    );
  }

  #decodeWide(bytes: Uint8Array, name: "utf-16le" | "utf-16be", isLast: boolean): string {
    let end = bytes.length - bytes.length % 2;
    const highByte = bytes[name === "utf-16le" ? end - 1 : end - 2];
    const endsInHalfPair = (highByte & 0xfc) === 0xd8;
    if (endsInHalfPair && !isLast) end -= 2;
    this.#held = bytes.slice(end);
    return decodeUtf16(bytes.subarray(0, end), name);
  }
}

/** Decodes a whole document as {@link InputDecoder} does. */
export function decodeInput(bytes: Uint8Array, chosen?: EncodingName): string {
  const decoder = new InputDecoder(chosen);
  return decoder.push(bytes) + decoder.end();
}

let legacyTable: string | undefined;

/** The character of each byte in Windows-1252. */
export function legacyCharacters(): string {
  return legacyTable ??= decodeLegacy(Uint8Array.from({ length: 256 }, (_, byte) => byte));
}

function decodeLegacy(bytes: Uint8Array): string {
  return new TextDecoder("windows-1252").decode(bytes);
}

function decodeUtf16(bytes: Uint8Array, name: "utf-16le" | "utf-16be"): string {
  const text = new TextDecoder(name, { ignoreBOM: true }).decode(bytes);
  // The decoder replaces an unpaired surrogate, unit for unit, so it can be put back.
  const units = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return text.replaceAll(
    "\ufffd",
    (_, at: number) => String.fromCharCode(units.getUint16(at * 2, name === "utf-16le")),
  );
}

/** Encodes text, or any piece of it, without a byte-order mark: write `Encoding.bom` first. */
export function encodeAs(text: string, name: EncodingName): Uint8Array {
  if (name === "utf-8") return encodeText(text);
  if (name === "windows-1252") return encodeLegacy(text);
  const units = new DataView(new ArrayBuffer(text.length * 2));
  const isLittle = name === "utf-16le";
  for (let at = 0; at < text.length; at++) units.setUint16(at * 2, text.charCodeAt(at), isLittle);
  return new Uint8Array(units.buffer);
}

function encodeLegacy(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => {
    const byte = legacyCharacters().indexOf(character);
    if (byte === -1) throw new ShellError(`Windows-1252 has no \`${character}\``);
    return byte;
  });
}
