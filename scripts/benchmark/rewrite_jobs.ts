/** Filtering a log in place. */

import { bash, nushell, whelk } from "./command.ts";
import { digestOf, writeLog } from "./inputs.ts";
import type { Contender, Job, Target } from "./job.ts";

const LOG_BYTES = 500e6;

interface Filter {
  readonly whelk: string;
  /** A command that takes the file's name last. */
  readonly tool: string;
  readonly nushell: string;
}

/** Flushed, so that no contender pays for writing the copy to disk. */
async function copyToDisk(from: string, to: string): Promise<void> {
  await Deno.copyFile(from, to);
  using file = await Deno.open(to, { write: true });
  await file.sync();
}

function rewrite(name: string, filter: Filter, target?: Target): Job {
  return {
    name,
    summary: `rewrite a 500 MB log with ${filter.whelk}`,
    target,
    async prepare(bench): Promise<Contender[]> {
      const [original, file] = [`${bench.folder}/original`, `${bench.folder}/f`];
      await writeLog(original, LOG_BYTES * bench.scale);
      const options = {
        reset: (): Promise<void> => copyToDisk(original, file),
        answer: (): Promise<string> => digestOf(file),
      };
      const [tool] = filter.tool.split(" ");
      const needs = [tool, "sponge"];
      return [
        whelk(bench, `open f | ${filter.whelk} |> f`, options),
        bash(bench, `${tool} + sponge`, `${filter.tool} f | sponge f`, { ...options, needs }),
        nushell(bench, `open --raw f | lines | ${filter.nushell} | save -f g; mv g f`, options),
      ];
    },
  };
}

export const rewriteJobs: readonly Job[] = [
  rewrite(
    "rewrite",
    { whelk: "regexp m/error/", tool: "grep error", nushell: "where $it =~ error" },
    { ratio: { to: "grep + sponge", most: 1.25 }, megabytes: 150 },
  ),
  rewrite("rewrite-match", {
    whelk: "match billing",
    tool: "grep -F billing",
    nushell: "where ($it | str contains billing)",
  }),
  rewrite("rewrite-no-literal", {
    whelk: "regexp 'm/[a-f]{4}[0-9]/'",
    tool: "grep -E '[a-f]{4}[0-9]'",
    nushell: "where $it =~ '[a-f]{4}[0-9]'",
  }),
  rewrite("rewrite-replace", {
    whelk: "regexp s/error/fault/",
    tool: "sed s/error/fault/g",
    nushell: "str replace --all error fault",
  }),
];
