/** Contenders that are a command line. */

import { hasPrograms } from "../../tests/harness/process.ts";
import type { Bench, Contender, Sample } from "./job.ts";

export interface CommandOptions {
  readonly needs?: readonly string[];
  /** Runs before each run, off the clock. */
  readonly reset?: () => Promise<void>;
  /** Finds the answer; by default it is the trimmed stdout. */
  readonly answer?: () => Promise<string>;
}

const TIME = "/usr/bin/time";
const decoder = new TextDecoder();

/** Reads the report of GNU `time -v`, or of `time -l` on macOS. */
function usageIn(report: string): Pick<Sample, "megabytes" | "cpuSeconds"> {
  const figure = (pattern: RegExp): number => Number(pattern.exec(report)?.[1]);
  if (Deno.build.os === "darwin") {
    return {
      megabytes: figure(/(\d+) +maximum resident/) / 1e6,
      cpuSeconds: figure(/([\d.]+) user/) + figure(/([\d.]+) sys/),
    };
  }
  return {
    megabytes: figure(/Maximum resident.*: (\d+)/) * 1024 / 1e6,
    cpuSeconds: figure(/User time.*: ([\d.]+)/) + figure(/System time.*: ([\d.]+)/),
  };
}

export function command(
  { folder }: Bench,
  name: string,
  argv: readonly string[],
  options: CommandOptions = {},
): Contender {
  return {
    name,
    needs: options.needs,
    async run(detailed): Promise<Sample> {
      const watched = detailed && hasPrograms(TIME);
      const watcher = watched ? [TIME, Deno.build.os === "darwin" ? "-l" : "-v"] : [];
      const [program, ...args] = [...watcher, ...argv];
      await options.reset?.();
      const start = performance.now();
      const result = new Deno.Command(program, { args, cwd: folder, stdin: "null" }).outputSync();
      const seconds = (performance.now() - start) / 1000;
      const stderr = decoder.decode(result.stderr);
      if (!result.success) throw new Error(`${name} failed: ${stderr.split("\tCommand being")[0]}`);
      if (!detailed) return { seconds };
      const answer = await options.answer?.() ?? decoder.decode(result.stdout).trim();
      return { seconds, answer, ...watched && usageIn(stderr) };
    },
  };
}

export function whelk(bench: Bench, code: string, options?: CommandOptions): Contender {
  return command(bench, "whelk", [...bench.whelk, "-c", code], options);
}

export function bash(bench: Bench, name: string, code: string, more?: CommandOptions): Contender {
  const needs = ["bash", ...more?.needs ?? []];
  return command(bench, name, ["bash", "-c", code], { ...more, needs });
}

export function nushell(bench: Bench, code: string, options?: CommandOptions): Contender {
  const argv = ["nu", "--no-config-file", "-c", code];
  return command(bench, "Nushell", argv, { ...options, needs: ["nu"] });
}
