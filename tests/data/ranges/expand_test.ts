import { expandRanges, listRanges, rangeBatches } from "../../../lib/data/ranges/expand.ts";
import { ShellError } from "../../../lib/diagnostics/error.ts";
import { assert, assertEquals, assertInstanceOf, assertThrows, fc } from "../../deps.ts";
import { fuzzTest, soupOf } from "../../harness/fuzz.ts";

const first = (
  pattern: string,
  count: number,
) => [...Iterator.from(expandRanges(pattern)).take(count)];

Deno.test("a range of whole numbers counts from one bound to the other", async () => {
  const bound = fc.integer({ min: -300, max: 1300 });
  await fc.assert(
    fc.property(bound, bound, (from, to) => {
      const length = Math.abs(to - from) + 1;
      const expected = Array.from({ length }, (_, at) => `v${from + at * Math.sign(to - from)}`);
      assertEquals(listRanges(`v[${from}..${to}]`).join(), expected.join());
      const batches = [...rangeBatches(`v[${from}..${to}]`)];
      assertEquals(batches.map((batch) => batch.text()).join(""), `${expected.join("\n")}\n`);
      assertEquals(batches.flatMap((batch) => batch.lines()), expected);
    }),
    { seed: 1 },
  );
});

const TOKENS = "[ ] .. .. , \\ . - / 0 1 09 99999999999999999999 a Z x x16 mon May 29-feb 2024";
const soup = soupOf(TOKENS.split(" "), 7);
const patterns = fc.oneof(soup, soup.map((inside) => `[${inside}]`));

fuzzTest("a range pattern gives items or a ShellError", 2000, patterns, (pattern) => {
  let items;
  try {
    items = first(pattern, 300);
  } catch (error) {
    return assertInstanceOf(error, ShellError);
  }
  assert(items.length > 0 && !/NaN|undefined|Infinity/.test(items.join()));
});

Deno.test("items are made only as they are read, with every digit", () => {
  assertEquals(first("[1..9000000000]", 2), [1, 2]);
  assertEquals(first("[9007199254740993..1]", 2), ["9007199254740993", "9007199254740992"]);
  assertEquals(first("[0000..9999]", 102).slice(99), ["0099", "0100", "0101"]);
});

Deno.test("a list that must be held whole has a limit", () => {
  for (
    const pattern of ["[1..9000000000]", "[0..9]".repeat(400), `${"x".repeat(999)}[1..999999]`]
  ) {
    assertThrows(() => listRanges(pattern), ShellError, "too large");
  }
});

Deno.test("a missing date is today", () => {
  const today = () => new Date().toLocaleDateString("sv");
  const [before, [start], after] = [today(), first("[..2020-01-01]", 1), today()];
  assert(start === before || start === after);
});
