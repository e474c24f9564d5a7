import { concatBytes, decodeText, encodeText } from "../../lib/data/text.ts";
import { ShellError } from "../../lib/diagnostics/error.ts";
import { bunzip2, gunzip } from "../../lib/streams/compression.ts";
import { pullInput, readBytes } from "../../lib/streams/read.ts";
import { assertEquals, assertRejects } from "../deps.ts";

// Each is "one\n", as the gzip and bzip2 programs write it.
const SAMPLES = [
  {
    name: "gzip",
    unpack: gunzip,
    packed: Uint8Array.fromBase64("H4sIAAAAAAAAA8vPS+UCAJ+oF/gEAAAA"),
  },
  {
    name: "bzip2",
    unpack: bunzip2,
    packed: Uint8Array.fromBase64("QlpoOTFBWSZTWXgTwIIAAAHBAAAQAgGgACGaaDNNDLxdyRThQkHgTwII"),
  },
];

function inPieces(bytes: Uint8Array, size: number) {
  let at = 0;
  return pullInput(() => Promise.resolve(at < bytes.length ? bytes.slice(at, at += size) : null));
}

for (const { name, unpack, packed } of SAMPLES) {
  Deno.test(`${name}: joined files unpack wherever the chunks are cut`, async () => {
    for (const size of [1, 7, packed.length, 1000]) {
      const bytes = await readBytes(unpack(inPieces(concatBytes([packed, packed]), size)));
      assertEquals(decodeText(bytes), "one\none\n");
    }
  });

  Deno.test(`${name}: a file that is cut short, damaged or plain is an error`, async () => {
    const bad = [encodeText("plain text, not packed"), packed.with(12, packed[12] ^ 1)];
    for (let length = 1; length < packed.length; length++) bad.push(packed.slice(0, length));
    for (const bytes of bad) {
      await assertRejects(() => readBytes(unpack(inPieces(bytes, 9))), ShellError, `valid ${name}`);
    }
  });

  Deno.test(`${name}: a failure to read is passed on as it is`, async () => {
    const input = pullInput(() => Promise.reject(new ShellError("disk gone")));
    input.unread(packed.slice(0, 12));
    const error = await assertRejects(() => readBytes(unpack(input)), ShellError);
    assertEquals(error.message, "disk gone");
  });
}
