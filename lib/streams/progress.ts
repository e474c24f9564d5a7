import { attempt } from "../data/awaitable.ts";
import { visible } from "../diagnostics/visible.ts";
import type { Output } from "./io.ts";

/** Work that ends sooner than this shows nothing. */
const QUIET_MS = 1000;
const REDRAW_MS = 200;
const BAR_WIDTH = 20;
/** Keeps the line within 80 columns, for a line that wraps cannot be redrawn. */
const MAX_LABEL = 28;
const ERASE_LINE = "\r\x1b[K";

/** A number of bytes as a person would say it: `912 B`, `1.5 MB`. */
export function formatBytes(count: number): string {
  const units = ["B", "kB", "MB", "GB", "TB"];
  let power = 0;
  while (count >= 999.95 * 1000 ** power && power < units.length - 1) power++;
  return `${(count / 1000 ** power).toFixed(power === 0 ? 0 : 1)} ${units[power]}`;
}

/** Counts bytes, and on a terminal keeps a line that says how many and how fast. */
export class Progress implements Disposable {
  #bytes = 0;
  #isShown = false;
  readonly #startedAt = performance.now();
  readonly #timer?: ReturnType<typeof setInterval>;

  /** With the `total` that is expected, the line has a bar. */
  constructor(
    private readonly terminal: Output,
    private readonly label: string,
    private readonly total?: number,
  ) {
    if (terminal.isTerminal) this.#timer = setInterval(() => this.#draw(), REDRAW_MS);
  }

  add(count: number): void {
    this.#bytes += count;
  }

  /** Such as `12.0 MB at 3.1 MB/s`. */
  get summary(): string {
    const seconds = Math.max(1, performance.now() - this.#startedAt) / 1000;
    return `${formatBytes(this.#bytes)} at ${formatBytes(this.#bytes / seconds)}/s`;
  }

  get bytes(): number {
    return this.#bytes;
  }

  /** Removes the line. */
  [Symbol.dispose](): void {
    clearInterval(this.#timer);
    if (this.#isShown) this.#show(ERASE_LINE);
    this.#isShown = false;
  }

  #draw(): void {
    if (performance.now() - this.#startedAt < QUIET_MS) return;
    this.#isShown = true;
    const label = visible(this.label).slice(-MAX_LABEL);
    // The cursor goes back to the margin, so that another stage's message overwrites the line.
    this.#show(`${ERASE_LINE}${label}: ${this.#bar()}${this.summary}\r`);
  }

  #bar(): string {
    if (!this.total) return "";
    const share = Math.min(1, this.#bytes / this.total);
    const filled = "#".repeat(share * BAR_WIDTH).padEnd(BAR_WIDTH, "-");
    return `[${filled}] ${Math.floor(share * 100)}% `;
  }

  #show(text: string): void {
    // A terminal that has gone is no reason to stop the work.
    attempt(() => this.terminal.write(text), () => {});
  }
}
