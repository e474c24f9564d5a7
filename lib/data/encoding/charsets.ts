/** Text to and from the bytes of one known encoding. */
import { ShellError } from "../../diagnostics/error.ts";
import { encodeText } from "../text.ts";

/** A name from the WHATWG Encoding Standard, such as `utf-8`, `utf-16le` or `windows-1252`. */
export type EncodingName = string;

/** The encoding that a setting names, or undefined for `auto`. */
export function encodingNamed(setting: string): EncodingName | undefined {
  if (setting === "auto") return undefined;
  const name = standardName(setting);
  if (name !== undefined) return name;
  throw new ShellError(`no encoding named \`${setting}\``, {
    hint: "`config set data encoding` takes auto, or a name such as utf-16le, windows-1251 or gbk",
  });
}

export function standardName(label: string): EncodingName | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

let legacyTable: string | undefined;

/** The character of each byte in Windows-1252. */
export function legacyCharacters(): string {
  return legacyTable ??= decodeLegacy(Uint8Array.from({ length: 256 }, (_, byte) => byte));
}

export function decodeLegacy(bytes: Uint8Array): string {
  return new TextDecoder("windows-1252").decode(bytes);
}

export function decodeUtf16(bytes: Uint8Array, name: "utf-16le" | "utf-16be"): string {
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
  if (!name.startsWith("utf-")) return encodeCodePage(text, name);
  const units = new DataView(new ArrayBuffer(text.length * 2));
  const isLittle = name === "utf-16le";
  for (let at = 0; at < text.length; at++) units.setUint16(at * 2, text.charCodeAt(at), isLittle);
  return new Uint8Array(units.buffer);
}

const codePages = new Map<EncodingName, ReadonlyMap<string, number>>();

/** The byte of each character that takes just one. */
function bytesOf(name: EncodingName): ReadonlyMap<string, number> {
  if (!codePages.has(name)) {
    const decoder = new TextDecoder(name);
    const bytes = new Map<string, number>();
    for (let byte = 0; byte < 256; byte++) bytes.set(decoder.decode(Uint8Array.of(byte)), byte);
    bytes.delete("\ufffd");
    codePages.set(name, bytes);
  }
  return codePages.get(name)!;
}

function encodeCodePage(text: string, name: EncodingName): Uint8Array {
  const bytes = bytesOf(name);
  return Uint8Array.from(text, (character) => {
    if (!bytes.has(character)) {
      throw new ShellError(`\`${character}\` cannot be written in ${name}`);
    }
    return bytes.get(character)!;
  });
}
