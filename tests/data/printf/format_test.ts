import { formatPieces } from "../../../lib/data/printf/format.ts";
import { decodeText, encodeText } from "../../../lib/data/text.ts";
import { ShellError } from "../../../lib/diagnostics/error.ts";
import { assert, assertEquals, assertInstanceOf, fc } from "../../deps.ts";
import { fuzzTest, soupOf } from "../../harness/fuzz.ts";

const PROGRAM = "/usr/bin/printf";
const format = (source: string, args: string[]) =>
  decodeText(encodeText([...formatPieces(source, args, () => {})].join("")));

const size = fc.constantFrom("", "1", "8", ".0", ".1", ".2", "12.3", ".18");
const field = (flags: string, letters: string, values: fc.Arbitrary<string>) =>
  fc.tuple(fc.subarray([...flags]), size, fc.constantFrom(...letters), values)
    .map(([flags, size, letter, value]) => [`%${flags.join("")}${size}${letter}`, value]);
const integers = fc.oneof(fc.integer().map(String), fc.constantFrom("0", "0x1f", "017", "'a", ""));
const floats = fc.oneof(
  fc.tuple(fc.integer({ min: -999, max: 999 }), fc.nat(999), fc.constantFrom("", "e-7", "e22"))
    .map(([whole, decimals, power]) => `${whole}.${decimals}${power}`),
  fc.constantFrom("0", "-0", "0.5", "2.5", "2.675", "9.9999999", "100000", ".0001", "inf", " 0X1f"),
);
const ESCAPES = String.raw`\n \t \\ \101 \0101 \x41 \xe9 \303\251 \e \z \" \u00e9 é`.split(" ");
const fields = fc.oneof(
  field("-+ 0", "di", integers),
  field("-#0", "oxX", integers),
  field("-+ #0", "feEgG", floats),
  field("-", "s", fc.constantFrom("", "ab", "é😀", "%d\\n")),
  fc.constantFrom(...ESCAPES).map((escape) => [`${escape}%b%%`, escape]),
);

Deno.test("formats give what the GNU program gives", {
  ignore: Deno.build.target !== "x86_64-unknown-linux-gnu",
}, async () => {
  const sample = await fc.sample(fields, { seed: 1, numRuns: 3000 });
  const source = sample.map(([directive]) => `${directive}|\v`).join("");
  const values = sample.map(([, value]) => value);
  const { stdout } = await new Deno.Command(PROGRAM, {
    args: [source, ...values],
    env: { LC_ALL: "C.UTF-8" },
  }).output();
  const [ours, theirs] = [format(source, values), decodeText(stdout)].map((text) =>
    text.split("\v")
  );
  sample.forEach((field, at) => assertEquals(ours[at], theirs[at], field.join(" ")));
});

Deno.test("a format is used again while values remain, until \\c", () => {
  assertEquals(format("%s=%d;", ["a", "1", "b"]), "a=1;b=0;");
  assertEquals(format("plain", ["a", "b"]), "plain");
  assertEquals(format("%b-", ["a", "b\\cx", "c"]), "a-b");
  assertEquals(format("%*s|%.*f|%c|%q", ["-3", "a", "1", "2.25", "xy", "a b"]), "a  |2.2|x|'a b'");
});

const formats = soupOf([..."%%%%\\\\-+ #0'*.19lsdiuxfegcbqU", "99999999999", "D800"], 10);
const values = fc.array(soupOf([..."019-.ex'\\c ", "inf", "e9999", "0x"], 4), { maxLength: 4 });

fuzzTest("any format gives text or a ShellError", 3000, fc.tuple(formats, values), (trial) => {
  let text;
  try {
    text = format(...trial);
  } catch (error) {
    return assertInstanceOf(error, ShellError);
  }
  assert(!/NaN|undefined|Infinity/.test(text));
});
