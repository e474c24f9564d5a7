import type { Awaitable } from "../../data/awaitable.ts";
import { formatNumber } from "../../data/number.ts";
import { builtin } from "../../runtime/builtin.ts";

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
    const given = call.params.length > 1 ? call.integer(1, "the limit") : 0;
    if (type === "float") return call.print(formatNumber(Number(below(2n ** 53n)) / 2 ** 53), type);
    if (type === "int" || type === "num") {
      const max = given > 0 && given < LARGEST_INTEGER ? BigInt(call.params[1]) : LARGEST_INTEGER;
      return call.print(String(below(max + 1n)), type);
    }
    if (type !== "str" && type !== "*") {
      throw call.usageError(`cannot make a random \`${type}\``, 0);
    }
    if (given > MAX_LENGTH) {
      throw call.error(`the length may be at most ${MAX_LENGTH}`, { param: 1 });
    }
    const character = (): string =>
      String.fromCharCode(PRINTABLE.first + Number(below(PRINTABLE.count)));
    const length = given > 0 ? given : DEFAULT_LENGTH;
    return call.print(Array.from({ length }, character).join(""), type);
  },
});

/** With 128 random bits, no result is likelier than another by more than one part in 2^64. */
function below(limit: bigint): bigint {
  const [high, low] = crypto.getRandomValues(new BigUint64Array(2));
  return (high << 64n | low) % limit;
}
