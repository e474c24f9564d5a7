import { abortable } from "../data/awaitable.ts";
import { decodeText, trimFinalNewline } from "../data/text.ts";
import { KeyReader } from "../host/terminal/key_reader.ts";
import { processTerminal } from "../host/terminal/terminal.ts";
import { readLine } from "../streams/read.ts";
import type { Frame } from "./frame.ts";

/** How a question is answered at a terminal. */
export interface Asking {
  /** Shown in place of each character. */
  readonly mask?: string;
  /** Answers that Tab goes through. */
  readonly choices?: readonly string[];
}

/** Reads a line from the job's stdin, showing `question` at a terminal. Undefined at the end. */
export async function askLine(
  { job }: Frame,
  question: string,
  asking: Asking = {},
): Promise<string | undefined> {
  const { stdin, stderr } = job.streams;
  if (stdin.isTerminal) {
    await stderr.write(question);
    await stderr.flush?.();
    if (asking.mask !== undefined || asking.choices !== undefined) {
      return job.withKeyboard(() => readKeys(job, asking));
    }
  }
  const line = await abortable(readLine(stdin), job.signal);
  return line === null ? undefined : trimFinalNewline(decodeText(line));
}

async function readKeys(
  job: Frame["job"],
  { mask, choices = [] }: Asking,
): Promise<string | undefined> {
  const terminal = processTerminal();
  const keys = new KeyReader(terminal);
  let answer = "";
  let offered: string[] | undefined;
  terminal.setRaw(true);
  terminal.write("\x1b7");
  try {
    while (true) {
      const key = await abortable(keys.next(), job.signal);
      if (key === null || (key.name === "ctrl+d" && answer === "")) return undefined;
      if (key.name === "enter") return answer;
      if (key.name === "ctrl+c") job.interrupt("SIGINT");
      job.check();
      if (key.name === "tab") {
        offered ??= choices.filter((choice) => choice.startsWith(answer));
        if (offered.length > 0) offered.push(answer = offered.shift()!);
      } else {
        offered = undefined;
        answer = edited(answer, key.name, key.sequence);
      }
      terminal.write(`\x1b8\x1b[J${mask === undefined ? answer : mask.repeat([...answer].length)}`);
    }
  } finally {
    terminal.setRaw(false);
    terminal.write("\n");
  }
}

function edited(answer: string, key: string, text: string): string {
  if (key === "text" || key === "paste") return answer + text;
  if (key === "backspace") return answer.replace(/.$/su, "");
  return key === "ctrl+u" ? "" : answer;
}
