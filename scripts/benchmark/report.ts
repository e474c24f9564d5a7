/** The results as a Markdown table, a job at a time. */

import { cpus, totalmem } from "node:os";
import type { Job, Target } from "./job.ts";
import type { Result } from "./measure.ts";

const COLUMNS = { job: 18, by: 13, time: 9, CPU: 9, memory: 8, "whelk ÷ it": 10, target: 20 };

function row(cells: readonly string[]): string {
  const padded = Object.values(COLUMNS).map((width, index) => (cells[index] ?? "").padEnd(width));
  return `| ${padded.join(" | ")} |`;
}

function duration(seconds?: number): string {
  if (seconds === undefined) return "";
  return seconds < 1 ? `${(seconds * 1000).toPrecision(3)} ms` : `${seconds.toFixed(2)} s`;
}

function verdict(limit: string, met: boolean): string {
  return `${limit}: ${met ? "met" : "MISSED"}`;
}

/** A ratio's target stands in its peer's row, and the others in whelk's. */
function verdicts({ ratio, seconds, megabytes }: Target, result: Result, whelk: Result): string {
  if (result.name === ratio?.to) {
    return verdict(`${ratio.most} ×`, whelk.seconds / result.seconds <= ratio.most);
  }
  if (result !== whelk) return "";
  return [
    seconds && verdict(duration(seconds), whelk.seconds <= seconds),
    megabytes && whelk.megabytes && verdict(`${megabytes} MB`, whelk.megabytes <= megabytes),
  ].filter(Boolean).join(", ");
}

export function heading(scale: number, runs: number): string {
  const machine = `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  return [
    `${machine}, ${Deno.build.target}, Deno ${Deno.version.deno}. Scale ${scale}, median of ${runs}.`,
    "",
    row(Object.keys(COLUMNS)),
    row(Object.values(COLUMNS).map((width) => "-".repeat(width))),
  ].join("\n");
}

export function rowsOf(job: Job, results: readonly Result[]): string {
  const [whelk] = results;
  return results.map((result) =>
    row([
      result === whelk ? job.name : "",
      result.name,
      duration(result.seconds),
      duration(result.cpuSeconds),
      result.megabytes === undefined ? "" : `${Math.round(result.megabytes)} MB`,
      result === whelk ? "" : (whelk.seconds / result.seconds).toFixed(2),
      verdicts(job.target ?? {}, result, whelk),
    ])
  ).join("\n");
}
