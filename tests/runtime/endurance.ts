/**
 * Runs many pipelines in one shell, and prints what the process holds after each fifth of them.
 *
 * deno run -A --v8-flags=--expose-gc tests/runtime/endurance.ts posix|portable COUNT
 */

import { Shell } from "../../mod.ts";

export interface Sample {
  readonly pipelines: number;
  readonly descriptors: number;
  readonly children: number;
  readonly heapKilobytes: number;
  readonly residentKilobytes: number;
}

/** Each with the status that it must have. */
const OF_BUILTINS: [string, number][] = [
  ["a [1..20] -> match 1 -> count", 0],
  ["%{a: [1, 2]} -> format yaml -> [[/a/1]]", 0],
  ["while { true } { out y -> match y } -> out left", 0],
  ["tout json '[1,' -> format yaml", 1],
  ["trypipe { out a -> regexp m/b/ -> count }", 1],
  ["bg { sleep 60 }; fid-killall; fg", 143],
  ["out x -> prefix y |> file.txt", 0],
];
const OF_PROGRAMS: [string, number][] = [
  ["out a | cat | tr a b -> count", 0],
  ["yes -> out left", 0],
  ["a [1..40000] | head -n 1", 0],
  ["out a | sh -c 'exit 3'", 3],
  ["cat /dev/null | /dev/null | cat /absent", 1],
  ["bg { exec sleep 60 | cat }; cat /dev/null; fid-killall; fg", 143],
];

function sample(pipelines: number): Sample {
  (globalThis as unknown as { gc(): void }).gc();
  const { heapUsed, rss } = Deno.memoryUsage();
  const children = Deno.readTextFileSync(`/proc/self/task/${Deno.pid}/children`);
  return {
    pipelines,
    descriptors: [...Deno.readDirSync("/proc/self/fd")].length,
    children: children.match(/\d+/g)?.length ?? 0,
    heapKilobytes: Math.round(heapUsed / 1024),
    residentKilobytes: Math.round(rss / 1024),
  };
}

if (import.meta.main) {
  const [backend, count] = [Deno.args[0], Number(Deno.args[1])];
  // Deno opens a pair of sockets, once, when it first handles a signal: have that before any sample.
  const ignore = (): void => {};
  Deno.addSignalListener("SIGUSR2", ignore);
  Deno.removeSignalListener("SIGUSR2", ignore);
  const cwd = await Deno.makeTempDir();
  await using shell = new Shell({ cwd, portable: backend === "portable" });
  for (let done = 1; done <= count; done++) {
    const [code, expected] = done % 10 === 0
      ? OF_PROGRAMS[done / 10 % OF_PROGRAMS.length]
      : OF_BUILTINS[done % OF_BUILTINS.length];
    const { status, stderr } = await shell.run(code);
    if (status !== expected) throw new Error(`${code} gave ${status}: ${stderr}`);
    if (done % (count / 5) !== 0) continue;
    await new Promise((resolve) => setTimeout(resolve, 20));
    console.log(JSON.stringify(sample(done)));
  }
  await Deno.remove(cwd, { recursive: true });
}
