import type { Key } from "../../host/terminal/keys.ts";
import { delay } from "../../host/timer.ts";
import type { Assistant } from "../editor/contracts.ts";
import type { Editor } from "../editor/editor.ts";
import { handleKey } from "../events.ts";
import type { History } from "../history/history.ts";
import { printedBy } from "../prompt.ts";
import { GREY, type Line, parseColours, type StyledSpan } from "../screen/styled.ts";
import type { Session } from "../session.ts";
import type { Analyst } from "./analyst.ts";

const GREETING = "Tab completes, Ctrl-R searches, F1 and F9 preview, `help` lists the builtins";
const MAX_HINT_LINES = 3;

/** Answers the editor's questions from the shell. The parser loads after the first prompt shows. */
export class ShellAssistant implements Assistant {
  readonly #session: Session;
  readonly #history: History;
  readonly #refresh: () => void;
  #analyst?: Analyst;
  #preparing?: Promise<void>;
  /** The hint for when there is nothing to say about the text. */
  #standing: readonly Line[] = [];
  #prompts = 0;

  constructor(session: Session, history: History, refresh: () => void) {
    this.#session = session;
    this.#history = history;
    this.#refresh = refresh;
  }

  /** Forgets what the last command may have changed. */
  reset(): void {
    const isGreeting = this.#prompts++ === 0 && !this.#session.isOn("quiet");
    this.#standing = isGreeting ? [[{ text: GREETING, style: GREY }]] : [];
    this.#analyst?.reset();
  }

  /** Starts what can be done while the user thinks. */
  prepare(): Promise<void> {
    this.#preparing ??= this.#loadAnalyst();
    const prompts = this.#prompts;
    printedBy(this.#session, "hint-text-func").then((printed) => {
      if (printed === undefined || prompts !== this.#prompts) return;
      this.#standing = parseColours(printed).slice(0, MAX_HINT_LINES);
      this.#refresh();
    });
    return this.#preparing;
  }

  async intercept(editor: Editor, key: Key): Promise<boolean> {
    // A character can be shown before the parser is there to colour it.
    if (key.name !== "text") await this.#preparing;
    return await handleKey(this.#session, editor, key);
  }

  styles(text: string, cursor: number): readonly StyledSpan[] {
    return this.#analyst?.styles(text, cursor) ?? [];
  }

  hint(text: string, cursor: number): readonly Line[] {
    if (!this.#session.isOn("hint-text-enabled")) return [];
    const hint = this.#analyst?.hint(text, cursor);
    const style = this.#analyst?.hintStyle();
    return (hint ? [hint] : this.#standing)
      .map((line) => line.map((run) => ({ text: run.text, style: run.style || style })));
  }

  suggest(text: string): string {
    return this.#history.suggest(text);
  }

  isUnfinished(text: string): boolean {
    return this.#analyst!.isUnfinished(text);
  }

  hasColour(): boolean {
    return this.#session.hasColour;
  }

  menuRows(): number {
    return Number(this.#session.setting("max-suggestions"));
  }

  /** Each step takes some milliseconds, so a key that is waiting gets its turn before it. */
  async #loadAnalyst(): Promise<void> {
    await delay();
    const { Analyst } = await import("./analyst.ts");
    await delay();
    this.#analyst = new Analyst(this.#session, this.#refresh);
    await delay();
    // A first hint takes twice as long as any other, so it is asked for before the first key.
    this.hint("_", 1);
    this.#refresh();
  }
}
