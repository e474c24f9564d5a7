import { delay, LONGEST_TIMER_MS } from "../../host/timer.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";

const UNIT_MS: Readonly<Record<string, number>> = {
  s: 1000,
  m: 60_000,
  h: 3_600_000,
  d: 86_400_000,
};

export const sleep = builtin({
  name: "sleep",
  summary: "Wait for some time",
  usage: "sleep DURATION...",
  description: "A duration is a number of seconds, or ends in `s`, `m`, `h` or `d`, or is " +
    "`infinity`. Several are added up.",
  examples: [{ code: "sleep 0.01; out awake", stdout: "awake\n" }],
  safe: true,
  opensNoFiles: true,
  async run(call): Promise<void> {
    call.required(0, "a duration");
    let left = call.params.reduce((sum, _, index) => sum + millisecondsOf(call, index), 0);
    for (; left > 0; left -= LONGEST_TIMER_MS) {
      await delay(Math.min(left, LONGEST_TIMER_MS), call.signal);
    }
  },
});

function millisecondsOf(call: Call, index: number): number {
  const text = call.params[index];
  if (/^inf(?:inity)?$/i.test(text)) return Infinity;
  const match = /^((?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)([smhd])?$/.exec(text);
  if (match === null) throw call.usageError(`\`${text}\` is not a duration`, index);
  return Number(match[1]) * UNIT_MS[match[2] ?? "s"];
}
