import {
  type Fraction,
  nearest,
  parseFraction,
  scale,
  trimDecimals,
  withDecimals,
} from "../../data/fraction.ts";
import type { Awaitable } from "../../data/awaitable.ts";
import { builtin } from "../../runtime/builtin.ts";

export const round = builtin({
  name: "round",
  aliases: ["num.round"],
  summary: "Round a number to decimal places, a whole number or a multiple",
  usage: "round [--up | --down] NUMBER PRECISION",
  description: "A precision with a point gives as many decimal places as it shows, `0` or `1` " +
    "a whole number, and any other a multiple of itself. A half goes away from zero. The " +
    "arithmetic is exact, however many digits there are.",
  flags: {
    "--up": { aliases: ["-u"], help: "Round up; not for decimal places" },
    "--down": { aliases: ["-d"], help: "Drop the remainder; not for decimal places" },
  },
  examples: [
    { code: "round 3.14159 0.00", stdout: "3.14" },
    { code: "round --up 41 10", stdout: "50" },
  ],
  output: "num",
  safe: true,
  opensNoFiles: true,
  run(call): Awaitable<void> {
    const flags = call.flags();
    if (flags.rest.length !== 2) throw call.usageError("`round` needs a number and a precision");
    const [value, step] = flags.rest.map((text, at) => {
      const number = parseFraction(text.trim());
      if (number !== undefined) return number;
      throw call.error(`\`${text}\` is not a number`, { param: flags.positions[at] });
    });
    const places = String(step[1]).length - 1;
    const [up, down] = [flags.has("--up"), flags.has("--down")];
    if (up && down) throw call.usageError("`round` cannot go both up and down");
    if (places > 0) {
      if (up || down) throw call.error("`--up` and `--down` do not work on decimal places");
      const units = nearest(scale(value, 10n, places), "away");
      return call.print(trimDecimals(withDecimals(units, places)), "num");
    }
    const multiple = (step[0] < 0n ? -step[0] : step[0]) || 1n;
    const steps: Fraction = [value[0], value[1] * multiple];
    const count = up ? ceiling(steps) : down ? steps[0] / steps[1] : nearest(steps, "away");
    return call.print(String(count * multiple), "num");
  },
});

function ceiling([top, bottom]: Fraction): bigint {
  return top / bottom + (top % bottom > 0n ? 1n : 0n);
}
