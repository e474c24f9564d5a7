/** Where the bytes of a document become text, whichever way its author's editor saved it. */
import { ShellError } from "../diagnostics/error.ts";
import {
  decodeLegacy,
  decodeUtf16,
  type EncodingName,
  legacyCharacters,
} from "./encoding/charsets.ts";
import { declaredEncoding, detectEncoding, type Encoding } from "./encoding/detect.ts";
import { ChunkDecoder, concatBytes, encodeText, NO_BYTES } from "./text.ts";

export {
  encodeAs,
  type EncodingName,
  encodingNamed,
  legacyCharacters,
} from "./encoding/charsets.ts";
export { detectEncoding, type Encoding } from "./encoding/detect.ts";

const STRAY = /[\udc80-\udcff]/gu;
/** In Windows-1252, `É` or `ß` before a closing quote is by accident UTF-8 for these rare letters. */
const STRAY_OR_ACCIDENT = /[\udc80-\udcff\u0240-\u027f\u07c0-\u07ff]/gu;

/**
 * Decodes chunks, without the byte-order mark. No result depends on where they were cut.
 *
 * Each byte that is not UTF-8 is read as Windows-1252, so that a file which mixes the two comes out
 * right as well. A byte-order mark beats `chosen`, which beats an XML declaration.
 */
export class InputDecoder {
  readonly #choose: () => EncodingName | undefined;
  readonly #utf8 = new ChunkDecoder();
  #encoding?: Encoding;
  #held = NO_BYTES;
  #mayBeLegacy = false;
  #codePage?: TextDecoder;

  /** A function is asked for its choice only once bytes have arrived. */
  constructor(chosen?: EncodingName | (() => EncodingName | undefined)) {
    this.#choose = typeof chosen === "function" ? chosen : () => chosen;
  }

  get chosen(): EncodingName | undefined {
    return this.#choose();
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
      const found = this.#encoding = this.#detect(bytes, isLast);
      if (found === undefined) {
        this.#held = bytes.slice();
        return "";
      }
      bytes = bytes.subarray(found.bom.length);
    }
    const { name } = this.#encoding!;
    if (name === "utf-16le" || name === "utf-16be") return this.#decodeWide(bytes, name, isLast);
    return this.#codePage?.decode(bytes, { stream: !isLast }) ??
      this.#readStrayBytes(this.#utf8.push(bytes));
  }

  #detect(bytes: Uint8Array, isAll: boolean): Encoding | undefined {
    const found = detectEncoding(bytes, isAll);
    if (found === undefined || found.bom.length > 0) return found;
    const named = this.chosen ?? declaredEncoding(bytes, isAll);
    if (named === undefined) return undefined;
    this.#mayBeLegacy = named === null;
    if (named !== null && !named.startsWith("utf-")) this.#codePage = new TextDecoder(named);
    return { ...found, name: named ?? found.name };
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
    if (!isLegacy && (this.chosen === "utf-8" || text.isWellFormed())) return text;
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
