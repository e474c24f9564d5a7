/** The editor on an emulated terminal, in this process: for the many small cases of editing. */

import { EDITING_ACTIONS } from "../../lib/interactive/editor/actions.ts";
import type { Action, Assistant } from "../../lib/interactive/editor/contracts.ts";
import { Editor } from "../../lib/interactive/editor/editor.ts";
import { Emulator } from "./screen.ts";

export interface EditingOptions {
  columns?: number;
  rows?: number;
  assistant?: Partial<Assistant>;
  actions?: Record<string, Action>;
}

export class Editing extends Emulator implements AsyncDisposable {
  readonly editor;
  readonly outcome;
  #reader = Promise.withResolvers<Uint8Array | null>();
  #idle = Promise.withResolvers<void>();

  constructor({ columns = 40, rows = 10, assistant, actions }: EditingOptions = {}) {
    super(columns, rows);
    const terminal = {
      size: () => ({ columns: this.xterm.cols, rows: this.xterm.rows }),
      write: (text: string) => this.xterm.write(text),
      setRaw() {},
      endInput() {},
      read: () => {
        this.#idle.resolve();
        return (this.#reader = Promise.withResolvers()).promise;
      },
      onResize: () => () => {},
    };
    this.editor = new Editor(terminal, {
      styles: () => [],
      hint: () => [],
      suggest: () => "",
      isUnfinished: () => false,
      hasColour: () => true,
      menuRows: () => 12,
      intercept: () => false,
      ...assistant,
    }, () => Promise.resolve({ ...EDITING_ACTIONS, ...actions }));
    this.outcome = this.editor.read({
      lines: [[{ text: "> " }]],
      continuation: () => [{ text: ". " }],
    });
  }

  /** The text, with `‸` at the cursor. */
  get state(): string {
    const { text, cursor } = this.editor.buffer;
    return `${text.slice(0, cursor)}‸${text.slice(cursor)}`;
  }

  /** Sends keys and waits until the editor has dealt with them all. */
  async type(...keys: string[]): Promise<void> {
    this.#idle = Promise.withResolvers();
    this.#reader.resolve(new TextEncoder().encode(keys.join("")));
    await Promise.race([this.#idle.promise, this.outcome]);
  }

  /** The rows on the screen once it has caught up with the editor. */
  async screen(): Promise<string[]> {
    this.editor.view.draw();
    await new Promise<void>((resolve) => this.xterm.write("", resolve));
    return this.lines();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#reader.resolve(null);
    await this.outcome;
    await this.screen();
    this.xterm.dispose();
  }
}
