import { fc } from "../../deps.ts";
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
