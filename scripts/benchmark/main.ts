import { loadParseArgs } from "../../lib/deps.ts";
import { bundle, bundleForCheckout } from "../release/bundle.ts";
import { whelk } from "./command.ts";
import { dataJobs } from "./data_jobs.ts";
import type { Job } from "./job.ts";
import { languageJobs } from "./language_jobs.ts";
import { measure } from "./measure.ts";
import { processJobs, startJobs } from "./process_jobs.ts";
import { promptJobs } from "./prompt_jobs.ts";
import { heading, rowsOf } from "./report.ts";
import { rewriteJobs } from "./rewrite_jobs.ts";

const JOBS: readonly Job[] = [
  ...startJobs,
  ...promptJobs,
  ...rewriteJobs,
  ...languageJobs,
  ...dataJobs,
  ...processJobs,
];

const USAGE = `usage: scripts/bench [--scale N] [--runs N] [--alone] [--without PEER] [JOB...]

  --scale N  multiply the size of every input (default 1)
  --runs N   timed runs of each contender, after one that checks its answer (default 3)
  --alone    leave the peers out
  --without  leave one peer out, such as Nushell, which takes minutes over the big files

Input is made under $TMPDIR. Memory and CPU time need /usr/bin/time.

${JOBS.map(({ name, summary }) => `  ${name.padEnd(20)}${summary}`).join("\n")}`;

const { parseArgs } = await loadParseArgs();
const { _: names, help, alone, without, ...flags } = parseArgs(Deno.args, {
  boolean: ["help", "alone"],
  string: ["scale", "runs", "without"],
});
const { scale: scaleText = 1, runs: runsText = 3, ...unknown } = flags;
const [scale, runs] = [Number(scaleText), Number(runsText)];
const jobs = JOBS.filter(({ name }) => names.length === 0 || names.includes(name));
const valid = scale > 0 && runs >= 1 && jobs.length >= names.length;
if (help || !valid || Object.keys(unknown).length > 0) {
  console[help ? "log" : "error"](USAGE);
  Deno.exit(help ? 0 : 2);
}

const shipped = `${Deno.cwd()}/dist/whelk.js`;
const whelkCommand = [Deno.execPath(), "run", "--allow-all", "--no-config", shipped];
await bundle(shipped);
await bundleForCheckout();
console.log(heading(scale, runs));
for (const job of jobs) {
  const folder = await Deno.makeTempDir({ prefix: "whelk-bench-" });
  const bench = { folder, scale, whelk: whelkCommand };
  try {
    // Deno compiles a file on its first run, which would count in the first job's memory.
    await whelk(bench, "true").run(false);
    const contenders = await job.prepare(bench);
    const results = await measure(
      alone ? contenders.slice(0, 1) : contenders.filter(({ name }) => name !== without),
      runs * (job.repeats ?? 1),
    );
    console.log(rowsOf(job, results));
  } catch (error) {
    console.error(`${job.name}: ${(error as Error).message}`);
    Deno.exitCode = 1;
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
