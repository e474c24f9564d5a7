import { assert, fc } from "../../deps.ts";
import { soupOf } from "../../harness/fuzz.ts";
import type { CodecContext, Reader } from "../../../lib/data/codec.ts";
import { DataTypes } from "../../../lib/data/data_types.ts";
import { ExactNumber, type Value } from "../../../lib/data/value.ts";
import { ShellError } from "../../../lib/diagnostics/error.ts";

export const context: CodecContext = {
  pretty: false,
  cwd: "/",
  setting: () => null,
  isSet: () => false,
};

export const codecOf = (name: string) => new DataTypes().get(name);

/** Text that a careless writer would let turn into something else. */
const AWKWARD = [
  ...["", " ", "yes", "no", "null", "~", "true", "007", "1e3", "0x1f", "1_000", "12:30", ".inf"],
  ...["2001-02-03", "__proto__", "constructor", "<<", "- a", "a: b", "a #b", "---", "'", '"', "\\"],
  ...["a\nb", "a\n", "a\n\n", "\na", "a\r\nb", "a\n\tb", "\u0085", "\u2028", "\ufeff", "😀", "\0"],
  ...["10", "9", "[a]", "{a}", "a,b", "a.b", "*a", "&a", "!a", "%", "?", "="],
];

export const texts = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ maxLength: 6 }),
  fc.string({ unit: "binary", maxLength: 4 }),
);

const numbers: fc.Arbitrary<Value> = fc.oneof(
  fc.integer(),
  fc.double({ noNaN: true, min: -1e15, max: 1e15 }),
  fc.constantFrom(1e21, 1.5e300),
  fc.bigInt({ min: 2n ** 53n + 1n, max: 2n ** 63n - 1n }).map((n) => new ExactNumber(String(n))),
);

export const scalars: fc.Arbitrary<Value> = fc.oneof(texts, numbers, fc.boolean());

export function mapsOf(value: fc.Arbitrary<Value>, key = texts): fc.Arbitrary<Value> {
  return fc.array(fc.tuple(key, value), { maxLength: 4 }).map(Object.fromEntries);
}

export function valuesOf(leaf: fc.Arbitrary<Value>, depth = 3): fc.Arbitrary<Value> {
  if (depth === 0) return leaf;
  const inner = valuesOf(leaf, depth - 1);
  return fc.oneof(leaf, fc.array(inner, { maxLength: 4 }), mapsOf(inner));
}

export const values = valuesOf(fc.oneof({ weight: 8, arbitrary: scalars }, fc.constant(null)));

const TOKENS: Record<string, string> = {
  hcl: 'a b = " "x" ${ %{ $${ { } [ ] ( ) , : 1 007 -2.5 true <<E\n <<-E\n E\n # // /* */ \\ ' +
    "\\u00e9 \\ud800 for in => == a={ a=[ a=",
  yaml: "a b : :\t - ? [ ] { } , &x *x << ! !!int !t | >- ' \" # --- ... 1 1.0 07 no ~ .inf %TAG",
  toml: 'a b = . [ ] [[ ]] { } , \' " """ # 1 1.5 0x1 inf 2001-02-03 04:05 \\ __proto__ a=',
  xml: '<a> </a> <b/> <a x="1"> &amp; &e; &#x41; <!-- --> <![CDATA[ ]]> <?x?> <!DOCTYPE text 1',
  json: '{ } [ ] , : "a" "a": 1 1e999 \\ true',
  jsonl: '{ } [ ] , : "a" 1 text \r',
  jsonc: '{ } [ ] , : "a" 1 // /* */ \x1e',
  qs: "a = & % %41 %ff + ? __proto__",
  commonlog: 'h - u [ ] [time] " "GET "-" \\ 200 12 HTTP/1.1" \r',
  md: "a | || - --- :-: \\ \\| <br> \r",
  generic: "a 1 \t \r \f",
  columns: "a 1 \t \r",
  path: "a / . .. \\ ~ \0",
  paths: "a / : ;",
};

/** For each type, text that is often near to being valid. */
export const soups = Object.fromEntries(
  Object.entries(TOKENS).map((
    [name, tokens],
  ) => [name, soupOf([...tokens.split(" "), " ", " ", "\n"], 14)]),
);

/** An error must name the file `f`, and a line and a column that `text` has. */
export function assertPlacedIn(text: string, message: string) {
  const [, line, column] = /in `f` at line (\d+), column (\d+)/.exec(message)?.map(Number) ?? [];
  const isIn = (lines: string[]) => column >= 1 && column <= lines[line - 1]?.length + 1;
  assert(isIn(text.split("\n")) || isIn(text.split(/\r\n?|\n/)), message);
}

export const cuts = fc.array(fc.nat(40), { maxLength: 12 });

/** Cuts text or bytes into pieces of the given lengths, and the rest. */
export function cut<T extends { slice(start: number, end?: number): T }>(
  whole: T,
  lengths: number[],
) {
  let at = 0;
  return [...lengths.map((length) => whole.slice(at, at += length)), whole.slice(at)];
}

export function readPieces<T>(reader: Reader<T>, pieces: string[]): T[] {
  return [...pieces.flatMap((piece) => reader.push(piece)), ...reader.end()];
}

/** What `read` gives, or the message of its ShellError. Any other error fails the test. */
export function outcomeOf<T>(read: () => T): { value: T } | { error: string } {
  try {
    return { value: read() };
  } catch (error) {
    if (error instanceof ShellError) return { error: error.message };
    throw error;
  }
}
