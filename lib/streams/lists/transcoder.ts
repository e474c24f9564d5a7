import {
  detectEncoding,
  encodeAs,
  type Encoding,
  type EncodingName,
  InputDecoder,
} from "../../data/encoding.ts";
import { concatBytes, encodeText, NO_BYTES } from "../../data/text.ts";

/** Takes the byte-order mark and UTF-16 off an input, and puts them back on the output. */
export class Transcoder {
  #encoding?: Encoding;
  #held = NO_BYTES;
  #wideDecoder?: InputDecoder;
  #hasWritten = false;

  /** `decoder` knows the user's choice, which a byte-order mark beats. */
  constructor(private readonly decoder: InputDecoder) {}

  /** The chosen encoding, if its line breaks are ASCII's. `read` leaves such bytes as they are. */
  get codePage(): EncodingName | undefined {
    const isPlain = this.#encoding?.name === "utf-8" && this.#encoding.bom.length === 0;
    const { chosen } = this.decoder;
    return isPlain && !chosen?.startsWith("utf-") ? chosen : undefined;
  }

  /** The chunk as UTF-8, or as it is unless it is UTF-16; null is the end of the input. */
  read(chunk: Uint8Array | null): Uint8Array {
    let bytes = chunk ?? NO_BYTES;
    if (this.#encoding === undefined) {
      if (this.#held.length > 0) bytes = concatBytes([this.#held, bytes]);
      this.#encoding = this.#detect(bytes, chunk === null);
      this.#held = this.#encoding ? NO_BYTES : bytes;
      if (this.#encoding === undefined) return NO_BYTES;
      if (this.#encoding.name === "utf-8") return bytes.subarray(this.#encoding.bom.length);
      this.#wideDecoder = new InputDecoder(this.#encoding.name);
    }
    const decoder = this.#wideDecoder;
    if (decoder === undefined) return bytes;
    return encodeText(decoder.push(bytes) + (chunk === null ? decoder.end() : ""));
  }

  write(text: string): Uint8Array | string {
    if (text === "") return NO_BYTES;
    const { name, bom } = this.#encoding ?? { name: "utf-8", bom: NO_BYTES };
    const needsMark = !this.#hasWritten && bom.length > 0;
    this.#hasWritten = true;
    // Text stays text, so that the next stage does not apply the user's choice to it either.
    if (name === "utf-8" && !needsMark && this.decoder.chosen === "utf-8") return text;
    return needsMark ? concatBytes([bom, encodeAs(text, name)]) : encodeAs(text, name);
  }

  #detect(bytes: Uint8Array, isAll: boolean): Encoding | undefined {
    const found = detectEncoding(bytes, isAll);
    const { chosen } = this.decoder;
    const isChosen = chosen?.startsWith("utf-16") && found?.bom.length === 0;
    return isChosen ? { name: chosen!, bom: NO_BYTES } : found;
  }
}
