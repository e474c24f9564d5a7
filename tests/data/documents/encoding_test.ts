import { assertEquals, assertThrows, fc } from "../../deps.ts";
import { fuzzTest } from "../../harness/fuzz.ts";
import {
  decodeInput,
  encodeAs,
  type EncodingName,
  InputDecoder,
} from "../../../lib/data/encoding.ts";
import { concatBytes } from "../../../lib/data/text.ts";
import { ShellError } from "../../../lib/diagnostics/error.ts";
import { cut, cuts, outcomeOf } from "./support.ts";

const TEXT = "name,city\r\nZoë,Köln €\r\n";

for (const name of ["utf-8", "utf-16le", "utf-16be", "windows-1252"] satisfies EncodingName[]) {
  for (const mark of name === "windows-1252" ? [""] : ["", "\ufeff"]) {
    Deno.test(`${name} ${mark ? "with" : "without"} a mark is detected and written back`, () => {
      const bytes = encodeAs(mark + TEXT, name);
      const decoder = new InputDecoder();
      assertEquals(decoder.push(bytes) + decoder.end(), TEXT);
      const found = decoder.encoding!;
      assertEquals(concatBytes([found.bom, encodeAs(TEXT, found.name)]), bytes);
    });
  }
}

Deno.test("one stray byte does not spoil the UTF-8 around it", () => {
  assertEquals(decodeInput(Uint8Array.of(0xc3, 0xa9, 0xe9, 0x20, 0xc3, 0xa9)), "éé é");
  assertEquals(decodeInput(Uint8Array.of(0xe9, 0x20, 0xc5, 0x82)), "é ł");
});

Deno.test("Windows-1252 stays so when later bytes happen to be UTF-8", () => {
  assertEquals(decodeInput(encodeAs("„groß“", "windows-1252")), "„groß“");
});

Deno.test("a chosen encoding beats detection, and a mark beats both", () => {
  assertEquals(decodeInput(encodeAs("é", "utf-8"), "windows-1252"), "Ã©");
  assertEquals(decodeInput(encodeAs("\ufeffé", "utf-8"), "windows-1252"), "é");
});

Deno.test("names that end in NUL are not UTF-16", () => {
  assertEquals(
    decodeInput(encodeAs("a\0notes.txt\0b.md\0c\0d\0", "utf-8")),
    "a\0notes.txt\0b.md\0c\0d\0",
  );
});

Deno.test("UTF-16 keeps an unpaired surrogate, and refuses half a unit", () => {
  assertEquals(decodeInput(encodeAs("\ufeffa\ud800b\ufffd", "utf-16le")), "a\ud800b\ufffd");
  assertThrows(() => decodeInput(Uint8Array.of(0xff, 0xfe, 0x41)), ShellError, "half a character");
});

const bytes = fc.array(
  fc.constantFrom(
    [0],
    [0x41],
    [0x41, 0],
    [0xff, 0xfe],
    [0xfe, 0xff],
    [0xef, 0xbb, 0xbf],
    [0xc3],
    [0xa9],
    [
      0xe2,
      0x82,
    ],
    [0xd8],
    [0xdc],
  ),
  { maxLength: 60 },
).map((pieces) => Uint8Array.from(pieces.flat()));

fuzzTest(
  "decoding does not depend on where bytes are cut",
  2000,
  fc.tuple(bytes, cuts),
  ([all, lengths]) => {
    const decoder = new InputDecoder();
    const pieces = cut(all, lengths.map((length) => length % 5));
    assertEquals(
      outcomeOf(() => pieces.map((piece) => decoder.push(piece)).join("") + decoder.end()),
      outcomeOf(() => decodeInput(all)),
    );
  },
);

Deno.test("a code page is used when it is chosen or declared, wherever the bytes are cut", () => {
  const byteByByte = (bytes: Uint8Array, decoder: InputDecoder) =>
    Array.from(bytes, (byte) => decoder.push(Uint8Array.of(byte))).join("") + decoder.end();
  assertEquals(
    byteByByte(Uint8Array.of(0x93, 0xfa, 0x96, 0x7b), new InputDecoder("shift_jis")),
    "日本",
  );
  const feed = '<?xml version="1.0" encoding="Windows-1251"?><a>Мир</a>';
  assertEquals(byteByByte(encodeAs(feed, "windows-1251"), new InputDecoder()), feed);
  assertThrows(() => encodeAs("日", "shift_jis"), ShellError, "cannot be written");
});
