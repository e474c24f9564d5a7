import { ShellError } from "../diagnostics/error.ts";
import { delay } from "../host/timer.ts";
import { profilePaths } from "../host/user/profile_paths.ts";
import { ShellAssistant } from "./assist/assistant.ts";
import type { Reading } from "./editor/contracts.ts";
import { Editor } from "./editor/editor.ts";
import { announce } from "./events.ts";
import { History } from "./history/history.ts";
import { makePrompt, setTitle } from "./prompt.ts";
import { freshRow } from "./screen/painter.ts";
import type { Session } from "./session.ts";

/** Gets each command from the user, and keeps it in the history. */
export class Reader {
  readonly #session: Session;
  readonly #history: History;
  readonly #assistant: ShellAssistant;
  readonly #editor: Editor;
  #hasWarned = false;

  constructor(session: Session) {
    const { shell, terminal } = session;
    this.#session = session;
    this.#history = new History(profilePaths(shell.env, shell.cwd).history);
    this.#assistant = new ShellAssistant(session, this.#history, () => this.#editor.refresh());
    this.#editor = new Editor(
      terminal,
      this.#assistant,
      async () => (await import("./actions.ts")).shellActions(session, this.#history),
    );
  }

  /** The next command; empty if it was abandoned, and null at the end of input. */
  async read(): Promise<string | null> {
    this.#showNotices();
    const { ending, text } = await (this.#session.isDumb ? this.#readPlainly() : this.#edit());
    if (text.trim() !== "") await this.#remember(text);
    await announce(this.#session, ending);
    return ending === "eof" ? null : text;
  }

  #showNotices(): void {
    const { jobs, terminal, isDumb } = this.#session;
    const notices = jobs?.notices() ?? [];
    if (notices.length === 0) return;
    terminal.write(`${isDumb ? "\n" : freshRow(terminal)}${notices.join("\n")}\n`);
  }

  async #edit(): Promise<Reading> {
    const prompt = await makePrompt(this.#session, () => this.#editor.refresh());
    await setTitle(this.#session);
    this.#assistant.reset();
    const reading = this.#editor.read(prompt);
    // The prompt is on the screen by now, so none of this delays it.
    this.#history.catchUp(this.#prepare()).catch(() => {});
    return await reading;
  }

  /** Loads what a command will need while the user types it, letting keys in between the steps. */
  async #prepare(): Promise<void> {
    await this.#assistant.prepare();
    if (this.#session.jobs !== undefined) return;
    await delay();
    await this.#session.shell.backend();
    await delay();
    await this.#session.controlJobs();
  }

  async #readPlainly(): Promise<Reading> {
    await this.#session.controlJobs();
    const { readPlainly } = await import("./plain_reader.ts");
    return await readPlainly(this.#session.terminal, await makePrompt(this.#session, () => {}));
  }

  /** A line that starts with a space, as one with a password in it should, stays off the disk. */
  async #remember(line: string): Promise<void> {
    try {
      const isSaved = this.#session.isOn("history-write-enabled") && !line.startsWith(" ");
      this.#history.add(line.trimEnd().endsWith("\\") ? line : line.trimEnd(), isSaved);
    } catch (error) {
      if (!(error instanceof ShellError)) throw error;
      if (!this.#hasWarned) {
        await this.#session.report({ severity: "warning", message: error.message });
      }
      this.#hasWarned = true;
    }
  }
}
