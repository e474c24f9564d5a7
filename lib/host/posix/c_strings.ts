import { encodeText } from "../../data/text.ts";

const POINTER_BYTES = 8;

/** Text as C takes it. */
export function cString(text: string): Uint8Array<ArrayBuffer> {
  return encodeText(`${text}\0`) as Uint8Array<ArrayBuffer>;
}

/** A `char *[]`, with the strings in the same buffer so that they live as long as it does. */
export function cStringArray(texts: readonly string[]): Uint8Array<ArrayBuffer> {
  const strings = cString(texts.join("\0"));
  const tableBytes = (texts.length + 1) * POINTER_BYTES;
  const bytes = new Uint8Array(new ArrayBuffer(tableBytes + strings.length));
  bytes.set(strings, tableBytes);
  const table = new BigUint64Array(bytes.buffer, 0, texts.length);
  const address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes));
  for (let index = 0, at = tableBytes; index < texts.length; index++) {
    table[index] = address + BigInt(at);
    at = bytes.indexOf(0, at) + 1;
  }
  return bytes;
}
