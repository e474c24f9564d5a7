import { detectEncoding, encodeAs, type Encoding, InputDecoder } from "../../data/encoding.ts";
import { concatBytes, encodeText } from "../../data/text.ts";

const NO_BYTES: Uint8Array = new Uint8Array(0);

/** Takes the byte-order mark and UTF-16 off an input, and puts them back on the output. */
export class Transcoder {
  #encoding?: Encoding;
  #held = NO_BYTES;
  #wideDecoder?: InputDecoder;
  #hasWritten = false;

  /** The chunk as UTF-8, or as it is unless it is UTF-16; null is the end of the input. */
  read(chunk: Uint8Array | null): Uint8Array {
    let bytes = chunk ?? NO_BYTES;
    if (this.#encoding === undefined) {
      if (this.#held.length > 0) bytes = concatBytes([this.#held, bytes]);
      this.#encoding = detectEncoding(bytes, chunk === null);
      this.#held = this.#encoding ? NO_BYTES : bytes;
      if (this.#encoding === undefined) return NO_BYTES;
      if (this.#encoding.name === "utf-8") return bytes.subarray(this.#encoding.bom.length);
      this.#wideDecoder = new InputDecoder(this.#encoding.name);
    }
    const decoder = this.#wideDecoder;
    if (decoder === undefined) return bytes;
    return encodeText(decoder.push(bytes) + (chunk === null ? decoder.end() : ""));
  }

  write(text: string): Uint8Array {
    if (text === "") return NO_BYTES;
    const { name, bom } = this.#encoding ?? { name: "utf-8", bom: NO_BYTES };
    const needsMark = !this.#hasWritten && bom.length > 0;
    this.#hasWritten = true;
    return needsMark ? concatBytes([bom, encodeAs(text, name)]) : encodeAs(text, name);
  }
}
