import { ShellError } from "../../diagnostics/error.ts";
import { KeyReader } from "../../host/terminal/key_reader.ts";
import { withoutAlt } from "../../host/terminal/key_names.ts";
import type { Key } from "../../host/terminal/keys.ts";
import type { Terminal } from "../../host/terminal/terminal.ts";
import { type Line, RED } from "../screen/styled.ts";
import { BINDINGS } from "./bindings.ts";
import { EditBuffer } from "./buffer.ts";
import type { Actions, Assistant, Ending, Layer, Prompt, Reading } from "./contracts.ts";
import { View } from "./view.ts";

/** Reads a command from the keyboard: it sends each key to a layer or an action, and redraws. */
export class Editor {
  buffer: EditBuffer = new EditBuffer();
  /** The open layers, newest first. */
  layers: readonly Layer[] = [];
  /** What was last cut or copied. */
  clipboard = "";
  /** The action that the previous key ran, for those that behave differently when repeated. */
  lastAction?: string;
  /** Shown instead of the hint until the next key. */
  message?: Line;
  readonly view: View;
  readonly #keys: KeyReader;
  readonly #loadActions: () => Promise<Actions>;
  #actions?: Promise<Actions>;
  #ending?: Ending;

  constructor(
    terminal: Terminal,
    readonly assistant: Assistant,
    loadActions: () => Promise<Actions>,
  ) {
    this.view = new View(terminal, this);
    this.#keys = new KeyReader(terminal);
    this.#loadActions = loadActions;
  }

  /** Edits a new buffer until an action ends it. No read is pending afterwards. */
  async read(prompt: Prompt): Promise<Reading> {
    this.buffer = new EditBuffer();
    this.#ending = undefined;
    this.view.open(prompt);
    // Only now, so that the first prompt does not wait for them.
    this.#actions ??= this.#loadActions();
    try {
      while (this.#ending === undefined) {
        this.refresh();
        const key = await this.#keys.next();
        if (key === null) this.finish("eof");
        else await this.#take(key);
      }
      return { ending: this.#ending, text: this.#ending === "return" ? this.buffer.text : "" };
    } finally {
      for (const layer of this.layers) this.close(layer);
      this.view.close(this.#ending === "abort" ? "^C" : "");
    }
  }

  finish(ending: Ending): void {
    this.#ending = ending;
  }

  refresh(): void {
    this.view.refresh();
  }

  open(layer: Layer): void {
    this.layers = [layer, ...this.layers];
  }

  close(layer: Layer): void {
    if (!this.layers.includes(layer)) return;
    this.layers = this.layers.filter((other) => other !== layer);
    layer.onClose?.();
  }

  /** What the right arrow would add. */
  suggestion(): string {
    const { text, isAtEnd } = this.buffer;
    return isAtEnd && this.layers.length === 0 ? this.assistant.suggest(text) : "";
  }

  /** Acts on a key as if it had been pressed. */
  async press(key: Key): Promise<void> {
    if (key.name === "unknown") return;
    for (const layer of this.layers) {
      if (await layer.handle(key)) return void (this.lastAction = undefined);
    }
    const action = BINDINGS.get(key.name);
    if (action !== undefined) return await this.perform(action, key);
    // Esc and a quickly following key arrive just as Alt with that key does.
    for (const part of withoutAlt(key)) await this.press(part);
  }

  async perform(name: string, key: Key): Promise<void> {
    const actions = await this.#actions!;
    if (!Object.hasOwn(actions, name)) {
      throw new ShellError(`the editor has no action named \`${name}\``);
    }
    await actions[name](this, key);
    this.lastAction = name;
  }

  async #take(key: Key): Promise<void> {
    this.message = undefined;
    try {
      if (!await this.assistant.intercept(this, key)) await this.press(key);
    } catch (error) {
      // A key that fails must not cost the user the line, let alone the shell.
      this.message = [{ text: error instanceof Error ? error.message : "interrupted", style: RED }];
    }
    for (const layer of this.layers) layer.afterKey?.();
  }
}
