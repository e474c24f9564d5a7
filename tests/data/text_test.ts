import { ChunkDecoder, decodeText, encodeText } from "../../lib/data/text.ts";
import { assertEquals, fc } from "../deps.ts";

const mixedBytes = fc.array(
  fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    fc.string({ unit: "binary", maxLength: 2 }).map((text) => new TextEncoder().encode(text)),
  ),
).map((pieces) => Uint8Array.from(pieces.flatMap((piece) => [...piece])));

Deno.test("any bytes survive being text, wherever they are cut", async () => {
  await fc.assert(
    fc.property(mixedBytes, fc.integer({ min: 1, max: 5 }), (bytes, size) => {
      const decoder = new ChunkDecoder();
      let text = "";
      for (let at = 0; at < bytes.length; at += size) {
        text += decoder.push(bytes.subarray(at, at + size));
      }
      assertEquals(text + decoder.end(), decodeText(bytes));
      assertEquals(encodeText(decodeText(bytes)), bytes);
    }),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("a long text keeps its characters among stray bytes", () => {
  const text = "aé€😀\ufffd\udcff".repeat(5000);
  const unit = [...new TextEncoder().encode("aé€😀\ufffd"), 0xff];
  const bytes = Uint8Array.from(Array(5000).fill(unit).flat());
  assertEquals(encodeText(text), bytes);
  assertEquals(decodeText(bytes), text);
  assertEquals(encodeText("\ud800\udcff\ud800"), new TextEncoder().encode("\u{100ff}\ufffd"));
});
