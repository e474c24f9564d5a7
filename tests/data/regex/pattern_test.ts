import { safeLength } from "../../../lib/data/regex/cost.ts";
import { linearEngine } from "../../../lib/data/regex/engines.ts";
import { parsePattern } from "../../../lib/data/regex/parse.ts";
import { compilePattern, Pattern } from "../../../lib/data/regex/pattern.ts";
import { ShellError } from "../../../lib/diagnostics/error.ts";
import { assert, assertEquals, assertInstanceOf, assertRejects, fc } from "../../deps.ts";
import { fuzzTest } from "../../harness/fuzz.ts";

const ATOMS = String
  .raw`a a b b k S é 😀 - ] } . \. \d \D \w \W \s \S \n \r \x41 [ab] [^a] []a] [a-]
  [\d-a] [^\W] [+-a] [[:upper:]] [[:punct:]] ^ $ \A \z \b (?i) (?m) (?s)`.split(/\s+/);
const COUNTS = ["*", "+", "?", "*?", "+?", "??", "{2}", "{1,2}", "{2,}", "{0,2}?"];

const { pattern: patterns } = fc.letrec<{ pattern: string }>((tie) => ({
  pattern: fc.array(
    fc.tuple(
      fc.oneof({ maxDepth: 3 }, { weight: 4, arbitrary: fc.constantFrom(...ATOMS) }, {
        weight: 1,
        arbitrary: fc.tuple(fc.constantFrom("(", "(?:", "(?i:"), tie("pattern"))
          .map(([open, body]) => `${open}${body})`),
      }),
      fc.constantFrom(...COUNTS, "|", "|", ...Array(14).fill("")),
    ).map((parts) => parts.join("")),
    { maxLength: 4 },
  ).map((parts) => parts.join("")),
}));
const noise = fc.string({ unit: fc.constantFrom(..."ab()[]{}^$*+?|\\-,:01<>Pi.") });
const texts = fc.array(
  fc.string({ unit: fc.constantFrom(..."aaabbAkKsSſ\u212a1_ -]}.\n\r\u2028é😀") }),
  { minLength: 8 },
);

const settle = async <T>(work: () => T) => {
  try {
    return await work();
  } catch (error) {
    assertInstanceOf(error, ShellError);
  }
};
function matchesOf(pattern: Pattern, text: string) {
  const matches: unknown[] = [];
  pattern.eachMatch(text, (match) => matches.push([match.index, ...match]));
  return matches;
}

const trials = fc.tuple(fc.oneof(patterns, patterns, noise), texts);

fuzzTest("patterns mean what they do to re2js", 1500, trials, async ([source, texts]) => {
  const ours = await settle(() => compilePattern(source));
  const theirs = await settle(async () => new Pattern(await linearEngine(source)));
  assertEquals(ours === undefined, theirs === undefined);
  if (!ours || !theirs) return;
  const { sieve } = ours;
  for (const text of texts) {
    assertEquals(ours.test(text), theirs.test(text));
    assertEquals(matchesOf(ours, text), matchesOf(theirs, text));
    assertEquals(ours.replacer("_")(text), theirs.replacer("_")(text));
    if (sieve && ours.test(text) && !text.includes("\n")) assert(text.search(sieve) >= 0);
  }
});

Deno.test("V8 gets only the texts on which backtracking is bounded", () => {
  const limit = (source: string) => safeLength(parsePattern(source)!.tree);
  for (const linear of ["error", "(?i)^error$", "id=(\\d+)", "^[a-z]+=\\d+$", "a|b", "\\d{4}-"]) {
    assertEquals(limit(linear), Infinity, linear);
  }
  for (const quadratic of ["\\s+$", "a*b", "(\\w+)=(\\d+)", ".*x", "^a*a*b"]) {
    assert(limit(quadratic) >= 1000 && limit(quadratic) <= 4096, quadratic);
  }
  for (const exponential of ["(a+)+$", "(a|aa)*b", "(a|a)*b", "(.*a){20}", "(a|a)".repeat(30)]) {
    assertEquals(limit(exponential), -1, exponential);
  }
});

Deno.test("patterns that would hang a backtracking matcher end", async () => {
  for (const source of ["(a+)+$", "a*b", "(a|aa)*b", "a.*a.*a.*b"]) {
    assertEquals((await compilePattern(source)).test(`${"a".repeat(500_000)}!`), false);
  }
});

Deno.test("RE2's own syntax works", async () => {
  const replace = async (source: string, template: string, text: string) =>
    (await compilePattern(source)).replacer(template)(text);
  assertEquals(await replace("(?P<w>\\pL+)", "<${w}$1$1x$$$>", "αβ"), "<αβαβ$$>");
  assertEquals(await replace("\\p{Greek}\\z", "_", "αβ"), "α_");
  assertEquals(await replace("(?i)É\\Q.\\E", "_", "é.éx"), "_éx");
  assertEquals(await replace("x*", "-", "axx😀"), "-a-😀-");
});

Deno.test("every match in a long text is replaced", async () => {
  const replace = (await compilePattern("b+")).replacer("_");
  assert(replace(`${"a".repeat(99)}bb`.repeat(10_000)) === `${"a".repeat(99)}_`.repeat(10_000));
});

Deno.test("split cuts between matches", async () => {
  const split = async (source: string, text: string) => (await compilePattern(source)).split(text);
  assertEquals(await split(",", ",a,,b,"), ["", "a", "", "b", ""]);
  assertEquals(await split("", "a😀c"), ["a", "😀", "c"]);
  assertEquals(await split("(l+)", "hello"), ["he", "o"]);
});

Deno.test("a bad pattern is a ShellError", async () => {
  for (const source of ["[", "a**", "(?=a)", "(a)\\1", "a{1001}", "(".repeat(20_000)]) {
    await assertRejects(async () => await compilePattern(source), ShellError, "bad regular");
  }
});
