/** A program in a pseudo-terminal, with xterm.js drawing what it prints. */

import { loadXterm, loadXtermUnicode } from "../deps.ts";
import { Pty, type PtyOptions } from "./pty.ts";

const { default: headless } = await loadXterm();
const { default: unicode } = await loadXtermUnicode();

/** What a terminal sends for the keys that have no character. */
export const KEYS = {
  enter: "\r",
  tab: "\t",
  shiftTab: "\x1b[Z",
  escape: "\x1b",
  backspace: "\x7f",
  up: "\x1b[A",
  down: "\x1b[B",
  right: "\x1b[C",
  left: "\x1b[D",
  home: "\x1b[H",
  end: "\x1b[F",
  pageDown: "\x1b[6~",
  f1: "\x1bOP",
  f9: "\x1b[20~",
};

export const ctrl = (letter: string) => String.fromCharCode(letter.charCodeAt(0) & 0x1f);
export const alt = (key: string) => `\x1b${key}`;
export const pasted = (text: string) => `\x1b[200~${text}\x1b[201~`;

/** Only a failing test waits this long, so it can allow for a very busy machine. */
const PATIENCE_MILLISECONDS = Number(Deno.env.get("WHELK_TEST_PATIENCE") ?? 45_000);

/** A terminal emulator whose cells can be looked at. */
export class Emulator {
  readonly xterm;

  constructor(columns: number, rows: number) {
    this.xterm = new headless.Terminal({
      cols: columns,
      rows,
      allowProposedApi: true,
      reflowCursorLine: true,
    });
    this.xterm.loadAddon(new unicode.Unicode11Addon());
    this.xterm.unicode.activeVersion = "11";
  }

  /** The visible rows, without trailing space or trailing blank rows. */
  lines(): string[] {
    const buffer = this.xterm.buffer.active;
    const lines = Array.from(
      { length: this.xterm.rows },
      (_, row) => buffer.getLine(buffer.baseY + row)!.translateToString().trimEnd(),
    );
    while (lines.at(-1) === "") lines.pop();
    return lines;
  }

  text(): string {
    return this.lines().join("\n");
  }

  get cursor(): { row: number; column: number } {
    return { row: this.xterm.buffer.active.cursorY, column: this.xterm.buffer.active.cursorX };
  }

  /** The row that the cursor is on. */
  get line(): string {
    return this.lines()[this.cursor.row] ?? "";
  }

  /** The first cell of the last place where `text` is shown, on a row of narrow characters. */
  cellOf(text: string) {
    const lines = this.lines();
    const row = lines.findLastIndex((line) => line.includes(text));
    const buffer = this.xterm.buffer.active;
    return buffer.getLine(buffer.baseY + row)?.getCell(lines[row]?.lastIndexOf(text));
  }
}

export class Screen extends Emulator implements AsyncDisposable {
  readonly pty: Pty;
  /** Everything that the program has printed, escape sequences included. */
  raw = "";
  #held = "";
  #onChange = () => {};

  constructor(options: Omit<PtyOptions, "onOutput">) {
    super(options.columns, options.rows);
    const decoder = new TextDecoder();
    this.pty = new Pty({
      ...options,
      onOutput: (bytes) => this.#receive(decoder.decode(bytes, { stream: true })),
    });
    this.xterm.onData((reply) => this.pty.write(reply));
  }

  /** Holds back a frame until it is whole, as terminals do, so that no test sees half of one. */
  #receive(more: string): void {
    const text = this.#held + more;
    const begin = text.lastIndexOf("\x1b[?2026h");
    const whole = begin > text.lastIndexOf("\x1b[?2026l") ? text.slice(0, begin) : text;
    this.#held = text.slice(whole.length);
    this.xterm.write(whole, () => {
      this.raw += whole;
      this.#onChange();
    });
  }

  type(...keys: string[]): void {
    this.pty.write(keys.join(""));
  }

  resize(columns: number, rows: number): void {
    this.xterm.resize(columns, rows);
    this.pty.resize(columns, rows);
  }

  /** Waits until the screen shows some text, or until a condition holds. */
  waitFor(expected: string | RegExp | (() => unknown)): Promise<void> {
    const holds = typeof expected === "function"
      ? expected
      : () =>
        typeof expected === "string" ? this.text().includes(expected) : expected.test(this.text());
    const failure = new Error();
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        failure.message = `never saw ${expected}; the screen was:\n${this.text()}`;
        reject(failure);
      }, PATIENCE_MILLISECONDS);
      this.#onChange = () => {
        if (!holds()) return;
        clearTimeout(timer);
        resolve();
      };
      this.#onChange();
    });
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#onChange = () => {};
    await this.pty.close();
    const timer = setTimeout(() => Deno.kill(this.pty.pid, "SIGKILL"), 5000);
    await this.pty.exit;
    clearTimeout(timer);
    await new Promise<void>((resolve) => this.xterm.write("", resolve));
    this.xterm.dispose();
  }
}
