/** The prompt, in a real pseudo-terminal, for a user with a long history. */

import { Pty } from "../../tests/pty/pty.ts";
import type { Bench, Contender, Job } from "./job.ts";
import { median } from "./measure.ts";
import { bareDeno } from "./process_jobs.ts";

const HISTORY_LINES = 100_000;
/** No command in the history starts like this, so every key searches all of it. */
const TYPED = "open rows.csv -> [name city] | grep -v 'a b' |> out.csv";
const KEY_GAP_MILLISECONDS = 30;

async function writeHistory({ folder, scale }: Bench): Promise<void> {
  const records = Array.from({ length: HISTORY_LINES * scale }, (_, n) => {
    const block = `git commit -m "change number ${n}" src/file_${n % 977}.ts`;
    return `${JSON.stringify({ version: 1, datetime: new Date(n * 1e5).toISOString(), block })}\n`;
  });
  await Deno.writeTextFile(`${folder}/history`, records.join(""));
}

/** A command in a terminal. */
class Timed implements AsyncDisposable {
  readonly #pty: Pty;
  #printed = "";
  #onOutput = (): void => {};

  constructor({ folder }: Bench, command: readonly string[]) {
    const decoder = new TextDecoder();
    const env = {
      ...Deno.env.toObject(),
      TERM: "xterm",
      MUREX_CONFIG_DIR: folder,
    };
    const onOutput = (bytes: Uint8Array): void => {
      this.#printed += decoder.decode(bytes, { stream: true });
      this.#onOutput();
    };
    this.#pty = new Pty({
      command: [...command],
      cwd: folder,
      env,
      columns: 120,
      rows: 40,
      onOutput,
    });
  }

  /** Types some keys, and gives the seconds until `text` is printed, colours apart. */
  secondsUntil(text: string, keys: string = ""): Promise<number> {
    const start = performance.now();
    this.#printed = "";
    this.#pty.write(keys);
    return new Promise((resolve, reject) => {
      this.#pty.exit.then(() => setTimeout(reject, 100, new Error(`never printed ${text}`)));
      this.#onOutput = () => {
        // deno-lint-ignore no-control-regex
        const isShown = this.#printed.replaceAll(/\x1b\[[\d;]*m/g, "").includes(text);
        if (isShown) resolve((performance.now() - start) / 1000);
      };
    });
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#pty.close();
    await this.#pty.exit;
  }
}

function startUp(bench: Bench, name: string, command: readonly string[], text: string): Contender {
  return {
    name,
    async run() {
      const start = performance.now();
      await using terminal = new Timed(bench, command);
      await terminal.secondsUntil(text);
      return { seconds: (performance.now() - start) / 1000 };
    },
  };
}

/** Typing starts as soon as the prompt shows, while the history is still being read. */
function typing(name: string, summary: string, choose: (times: number[]) => number): Job {
  return {
    name,
    summary,
    target: { seconds: 0.01 },
    repeats: 3,
    async prepare(bench) {
      await writeHistory(bench);
      const run = async (): Promise<{ seconds: number }> => {
        await using terminal = new Timed(bench, bench.whelk);
        await terminal.secondsUntil("»");
        const times: number[] = [];
        for (let at = 0; at < TYPED.length; at++) {
          await new Promise((resolve) => setTimeout(resolve, KEY_GAP_MILLISECONDS));
          times.push(await terminal.secondsUntil(`» ${TYPED.slice(0, at + 1)}`, TYPED[at]));
        }
        return { seconds: choose(times) };
      };
      return [{ name: "whelk", run }];
    },
  };
}

const firstPrompt: Job = {
  name: "prompt",
  summary: "the first prompt, with 100,000 lines of history",
  target: { ratio: { to: "bare Deno", most: 2 } },
  repeats: 10,
  async prepare(bench) {
    await writeHistory(bench);
    return [
      startUp(bench, "whelk", bench.whelk, "»"),
      startUp(bench, "bare Deno", await bareDeno(bench), "1"),
    ];
  },
};

export const promptJobs: readonly Job[] = Deno.build.os === "windows" ? [] : [
  firstPrompt,
  typing("key", "a key's echo, with 100,000 lines of history", median),
  typing("key-slowest", "the slowest echo of a line's keys", (times) => Math.max(...times)),
];
