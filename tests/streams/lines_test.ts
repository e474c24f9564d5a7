import { encodeText } from "../../lib/data/text.ts";
import { ShellError } from "../../lib/diagnostics/error.ts";
import { LineSplitter, MAX_LINE_BYTES } from "../../lib/streams/lines.ts";
import { assertEquals, assertThrows, fc } from "../deps.ts";

function split(text: string, size = Infinity) {
  const bytes = encodeText(text);
  const splitter = new LineSplitter();
  const lines = [];
  for (let at = 0; at < bytes.length; at += size) {
    lines.push(splitter.push(bytes.slice(at, at + size)));
  }
  return [...lines.flat(), ...splitter.end()];
}

Deno.test("lines come back whatever their ending, and wherever the chunks are cut", async () => {
  const lines = fc.array(fc.string({ unit: fc.constantFrom(..."a \té😀\udcff") }));
  const ending = fc.constantFrom("\n", "\r\n", "\r");
  const size = fc.integer({ min: 1, max: 9 });
  await fc.assert(
    fc.property(lines, ending, fc.constantFrom([], ["last"]), size, (lines, ending, rest, size) => {
      const text = lines.map((line) => line + ending).join("") + rest.join("");
      assertEquals(split(text, size), [...lines, ...rest]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("a lone CR is text in a file that has LF", () => {
  assertEquals(split("10%\r20%\ndone\n", 2), ["10%\r20%", "done"]);
});

Deno.test("a long file with only CR streams", () => {
  const splitter = new LineSplitter();
  assertEquals(splitter.push(encodeText("ab\r".repeat(30_000))).length, 29_999);
  assertEquals(splitter.push(encodeText("c\r")), ["ab"]);
});

Deno.test("LF and CRLF still end the lines after a long progress bar", () => {
  for (const size of [1, 7, Infinity]) {
    const lines = split(`${"10%\r".repeat(17_000)}done\nok\r\n\r\nlast`, size);
    assertEquals(lines.slice(16_999), ["10%", "done", "ok", "", "last"]);
  }
});

Deno.test("a CRLF is whole at the edge of what is sampled", () => {
  for (const length of [65_534, 65_535, 65_536]) {
    assertEquals(split(`${"x".repeat(length)}\r\nb\r\n`, 1024).map((l) => l.length), [length, 1]);
  }
});

Deno.test("a line past the limit is an error", () => {
  const splitter = new LineSplitter();
  const chunk = new Uint8Array(MAX_LINE_BYTES / 64).fill(120);
  for (let count = 0; count < 64; count++) splitter.push(chunk);
  assertThrows(() => splitter.push(chunk), ShellError, "longer than the limit");
});
