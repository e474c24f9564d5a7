import { formatNumber, parseNumber } from "../../lib/data/number.ts";
import { ExactNumber } from "../../lib/data/value.ts";
import { assertEquals, assertFalse, fc } from "../deps.ts";

Deno.test("a number is a double only if that loses nothing", () => {
  const read = (...texts) => texts.map(parseNumber);
  assertEquals(read("007", "-2.50", ".5", "1e3", "0.1000000000000000000"), [
    7,
    -2.5,
    0.5,
    1000,
    0.1,
  ]);
  const exact = ["9007199254740993", "0.12345678901234567890123", "1e999", "-1e-999"];
  assertEquals(read(...exact), exact.map((text) => new ExactNumber(text)));
  assertEquals(read("", ".", "-", "1x", "0x10", "1 2", "Infinity"), Array(7).fill(undefined));
});

Deno.test("a double is written without an exponent, and reads back the same", async () => {
  await fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (number) => {
      const text = formatNumber(number);
      assertFalse(text.includes("e"));
      assertEquals(Number(text), number + 0);
    }),
    { seed: 1, numRuns: 500 },
  );
});
