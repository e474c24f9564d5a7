import type { Awaitable } from "../../data/awaitable.ts";
import { GENERIC } from "../../data/codec.ts";
import { formatNumber } from "../../data/number.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";

const DEFAULT_LENGTH = 20;
/** The longest random string. */
const MAX_LENGTH = 1_000_000;
const LARGEST_INTEGER = 2n ** 63n - 1n;
const PRINTABLE = { first: 0x20, count: 95n };

export const rand = builtin({
  name: "rand",
  summary: "Make a random number or string",
  usage: ["rand int|num [MAX]", "rand float", "rand str [LENGTH]"],
  description: "A whole number is from 0 to MAX, both included; a float from 0 up to 1; a " +
    "string is of printable ASCII. They come from the system's secure generator.",
  examples: [{ code: "rand str 12 -> count --runes", stdout: "12" }],
  safe: true,
  opensNoFiles: true,
  run(call): Awaitable<void> {
    const type = call.required(0, "a data type");
    if (type === "float") return call.print(formatNumber(Number(below(2n ** 53n)) / 2 ** 53), type);
    if (type === "int" || type === "num") {
      const max = limitOf(call) ?? LARGEST_INTEGER;
      return call.print(String(below((max < LARGEST_INTEGER ? max : LARGEST_INTEGER) + 1n)), type);
    }
    if (type !== "str" && type !== GENERIC) {
      throw call.usageError(`cannot make a random \`${type}\``, 0);
    }
    const length = Number(limitOf(call) ?? DEFAULT_LENGTH);
    if (length > MAX_LENGTH) {
      throw call.error(`the length may be at most ${MAX_LENGTH}`, { param: 1 });
    }
    const character = (): string =>
      String.fromCharCode(PRINTABLE.first + Number(below(PRINTABLE.count)));
    return call.print(Array.from({ length }, character).join(""), type);
  },
});

function limitOf(call: Call): bigint | undefined {
  if (call.params.length < 2) return undefined;
  if (call.integer(1, "the limit") >= 0) return BigInt(call.params[1]);
  throw call.error("the limit cannot be negative", { param: 1 });
}

/** With 128 random bits, no result is likelier than another by more than one part in 2^64. */
function below(limit: bigint): bigint {
  const [high, low] = crypto.getRandomValues(new BigUint64Array(2));
  return (high << 64n | low) % limit;
}
