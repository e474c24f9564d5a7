import { fc } from "../deps.ts";

/**
 * A property that runs `runs` times in the suite, from a fixed seed. `deno task fuzz` runs every
 * such test 200 times as long from a random seed, which a failure prints; FUZZ_SEED repeats it.
 */
export function fuzzTest<Input>(
  name: string,
  runs: number,
  inputs: fc.Arbitrary<Input>,
  check: (input: Input) => unknown,
) {
  const scale = Number(Deno.env.get("FUZZ_SCALE") ?? 1);
  const seed = Number(Deno.env.get("FUZZ_SEED") ?? (scale === 1 ? 1 : Date.now()));
  Deno.test(`fuzz: ${name}`, async () => {
    await fc.assert(fc.asyncProperty(inputs, async (input) => void await check(input)), {
      seed,
      numRuns: runs * scale,
    });
  });
}

/** Text made of a grammar's own tokens, with any other character now and then. */
export function soupOf(tokens: readonly string[], maxLength = 30): fc.Arbitrary<string> {
  const piece = fc.oneof(
    { weight: 20, arbitrary: fc.constantFrom(...tokens) },
    { weight: 1, arbitrary: fc.string({ unit: "binary", maxLength: 2 }) },
  );
  return fc.array(piece, { maxLength, size: "max" }).map((pieces) => pieces.join(""));
}
