/** Loops and calls, with no input but a count. */

import { bash, nushell, whelk } from "./command.ts";
import type { Contender, Job } from "./job.ts";

interface Loop {
  readonly name: string;
  readonly summary: string;
  readonly turns: number;
  /** The most that whelk may take, as a multiple of Nushell's time. */
  readonly most?: number;
  /** For each shell, a body that works on `n` and `i`, after any definitions that it needs. */
  readonly whelk: Code;
  readonly nushell: Code;
  readonly bash: Code;
}

interface Code {
  readonly before?: string;
  readonly body: string;
}

function loop({ name, summary, most, ...loop }: Loop): Job {
  return {
    name,
    summary,
    target: most === undefined ? undefined : { ratio: { to: "Nushell", most } },
    prepare(bench): Contender[] {
      const last = Math.round(loop.turns * bench.scale);
      const script = ({ before = "", body }: Code, head: string, tail: string): string =>
        `${before}\n${head} ${body} ${tail}`;
      return [
        whelk(bench, script(loop.whelk, `n = 0; a [1..${last}] -> foreach i {`, "}; out $n")),
        nushell(bench, script(loop.nushell, `mut n: any = 0; for i in 1..${last} {`, "}; $n")),
        bash(
          bench,
          "bash",
          script(loop.bash, `n=0; for ((i=1; i<=${last}; i++)) {`, "; }; echo $n"),
        ),
      ];
    },
  };
}

export const languageJobs: readonly Job[] = [
  loop({
    name: "loop",
    summary: "a loop of 1M turns, with a condition",
    turns: 1e6,
    most: 0.25,
    whelk: { body: "if { $i > 5 } then { n = $n + 1 }" },
    nushell: { body: "if $i > 5 { $n = $n + 1 }" },
    bash: { body: "if ((i > 5)); then ((n += 1)); fi" },
  }),
  loop({
    name: "loop-arithmetic",
    summary: "a loop of 1M turns, with arithmetic",
    turns: 1e6,
    whelk: { body: "m = $i * 3 + 1; n = ($n + $m) % 1000003" },
    nushell: { body: "let m = $i * 3 + 1; $n = ($n + $m) mod 1000003" },
    bash: { body: "((m = i * 3 + 1)); ((n = (n + m) % 1000003))" },
  }),
  loop({
    name: "loop-text",
    summary: "a loop of 1M turns, building and matching text",
    turns: 1e6,
    whelk: { body: `s = "item-$i"; if { $s =~ '7$' } then { n += 1 } else { n += 2 }` },
    nushell: { body: `let s = $"item-($i)"; if $s =~ '7$' { $n += 1 } else { $n += 2 }` },
    bash: { body: `s="item-$i"; if [[ $s == *7 ]]; then ((n += 1)); else ((n += 2)); fi` },
  }),
  loop({
    name: "calls",
    summary: "200,000 function calls",
    turns: 2e5,
    most: 1,
    whelk: { before: "function twice (x: int) { out ($x * 2) }", body: "n = ${ twice $i }" },
    nushell: { before: "def twice [x: int] { $x * 2 }", body: "$n = (twice $i)" },
    bash: { before: "twice() { n=$(($1 * 2)); }", body: "twice $i" },
  }),
];
