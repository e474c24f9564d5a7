/** Starting whelk, and running programs from it. */

import { bash, command, nushell, whelk } from "./command.ts";
import type { Bench, Contender, Job } from "./job.ts";

/** Deno running a file that only prints. */
export async function bareDeno(bench: Bench): Promise<string[]> {
  await Deno.writeTextFile(`${bench.folder}/bare.js`, "console.log(1);\n");
  return [Deno.execPath(), "run", "--allow-all", "--no-config", `${bench.folder}/bare.js`];
}

function start(name: string, summary: string, program: (bench: Bench) => readonly string[]): Job {
  return {
    name,
    summary,
    target: { ratio: { to: "bare Deno", most: 1.5 } },
    repeats: 20,
    prepare: async (bench) => [
      command(bench, "whelk", [...program(bench), "-c", "out 1"]),
      command(bench, "bare Deno", await bareDeno(bench)),
      nushell(bench, "print 1"),
    ],
  };
}

export const startJobs: readonly Job[] = [
  start("start", "out 1", (bench) => bench.whelk),
  start("start-checkout", "out 1 through scripts/whelk", () => [`${Deno.cwd()}/scripts/whelk`]),
];

const programs: Job = {
  name: "programs",
  summary: "2,000 programs, one after another",
  target: { ratio: { to: "bash", most: 1.25 } },
  prepare(bench): Contender[] {
    const count = Math.round(2000 * bench.scale);
    const program = Deno.build.os === "darwin" ? "/usr/bin/true" : "/bin/true";
    return [
      whelk(bench, `a [1..${count}] -> foreach i { ${program} }`),
      bash(bench, "bash", `for ((i = 0; i < ${count}; i++)) { ${program}; }`),
      nushell(bench, `for i in 1..${count} { ${program} }`),
    ];
  },
};

const pipe: Job = {
  name: "pipe",
  summary: "2 GB between programs",
  target: { ratio: { to: "bash", most: 1.1 } },
  prepare(bench): Contender[] {
    const code = `head -c ${Math.round(2e9 * bench.scale)} /dev/zero | cat | wc -c`;
    return [whelk(bench, code), bash(bench, "bash", code), nushell(bench, code)];
  },
};

export const processJobs: readonly Job[] = [programs, pipe];
