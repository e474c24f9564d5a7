import { eachProgram } from "../../host/processes/find_program.ts";
import { delay } from "../../host/timer.ts";
import type { Interpreter } from "../../runtime/interpreter.ts";
import { programOutput } from "../../runtime/jobs/program_output.ts";
import { flagsIn, plainPage, summaryIn } from "./manual_text.ts";

/** What a program's manual page says of it. */
export interface Manual {
  readonly summary?: string;
  readonly flags: ReadonlyMap<string, string>;
}

/** So wide that a flag's first sentence is on one line. */
const PARSING_COLUMNS = 1000;
const LIST_MILLISECONDS = 10_000;
const SLICE_MILLISECONDS = 8;

/** What one shell has found out about the programs on its PATH, which is slow to find. */
export class Programs {
  readonly #shell: Interpreter;
  readonly #closing = new AbortController();
  readonly #manuals = new Map<string, Promise<Manual | undefined>>();
  #list?: { readonly path?: string; readonly until: number; readonly names: Promise<string[]> };

  constructor(shell: Interpreter) {
    this.#shell = shell;
  }

  names(): Promise<string[]> {
    const path = this.#shell.env.get("PATH");
    if (this.#list === undefined || this.#list.path !== path || this.#list.until < Date.now()) {
      this.#list = { path, until: Date.now() + LIST_MILLISECONDS, names: this.#search() };
    }
    return this.#list.names;
  }

  manual(name: string): Promise<Manual | undefined> {
    if (!this.#manuals.has(name)) this.#manuals.set(name, this.#parse(name));
    return this.#manuals.get(name)!;
  }

  /** A program's page as `man` prints it, with bold and underline if `isStyled`. */
  async page(name: string, columns: number, isStyled: boolean): Promise<string | undefined> {
    const topic = name.replace(/.*[\\/]/s, "");
    if (!/^[\w[][\w.+-]*$/.test(topic)) return undefined;
    const env = {
      MANWIDTH: String(columns),
      MANSECT: "1:8:6",
      MANPAGER: "cat",
      MAN_KEEP_FORMATTING: isStyled ? "1" : "",
    };
    return await programOutput(this.#shell, ["man", topic], { env, signal: this.#closing.signal });
  }

  forget(): void {
    this.#list = undefined;
    this.#manuals.clear();
  }

  dispose(): void {
    this.#closing.abort();
  }

  /** A folder on the PATH may be slow to read, so keys get their turn meanwhile. */
  async #search(): Promise<string[]> {
    const names: string[] = [];
    let pauseAt = Date.now() + SLICE_MILLISECONDS;
    for (const name of eachProgram(this.#shell)) {
      names.push(name);
      if (Date.now() < pauseAt) continue;
      await delay();
      pauseAt = Date.now() + SLICE_MILLISECONDS;
    }
    return names;
  }

  async #parse(name: string): Promise<Manual | undefined> {
    const page = await this.page(name, PARSING_COLUMNS, false);
    if (page === undefined) return undefined;
    const text = plainPage(page);
    return { summary: summaryIn(text), flags: flagsIn(text) };
  }
}
