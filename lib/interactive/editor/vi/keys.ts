/** vi's command mode, which Esc turns on and any of its inserting commands turns off. */

import type { Key } from "../../../host/terminal/keys.ts";
import { type Line, MAGENTA } from "../../screen/styled.ts";
import { isCancelKey } from "../bindings.ts";
import type { Layer } from "../contracts.ts";
import type { Editor } from "../editor.ts";
import { lineEnd, right } from "../motions.ts";
import { openLine, operate, put, replaceCharacters, swapCase, swapCases } from "./changes.ts";
import { destination, REPEATED } from "./targets.ts";

/** A count, an operator, another count, and the keys of a motion or a command. */
const COMMAND = /^([1-9]\d{0,3})?([dcy])?([1-9]\d{0,3})?(.*)$/su;
/** The keys that wait for another: after an operator, and without one. */
const PARTIAL_TARGET = /^[fFtTgia]?$/;
const PARTIAL_COMMAND = /^[fFtTgr]?$/;

/** Commands that are short for an operator with a motion. */
const SHORTHANDS: Readonly<Record<string, string>> = {
  x: "dl",
  X: "dh",
  D: "d$",
  C: "c$",
  s: "cl",
  S: "cc",
  Y: "yy",
};

/** The motion that each way of starting to insert makes first. */
const INSERTS: Readonly<Record<string, string>> = { i: "", a: "l", I: "^", A: "$", o: "$", O: "0" };

const ACTIONS: Readonly<Record<string, string>> = {
  "k": "ModePreviousLine",
  "j": "ModeNextLine",
  "u": "Undo",
  "v": "EditExternally",
  "/": "ModeSearchHistory",
};
const COUNTED_ACTIONS = "kju";

/** An editor keeps one, which remembers the last search and change while the user types. */
const LAYERS = new WeakMap<Editor, ViKeys>();

export function enterViKeys(editor: Editor): void {
  if (!LAYERS.has(editor)) LAYERS.set(editor, new ViKeys(editor));
  LAYERS.get(editor)!.enter();
}

class ViKeys implements Layer {
  readonly #editor: Editor;
  #typed = "";
  #isOverwriting = false;
  #lastSearch = "";
  /** What `.` repeats: a command, and the text that was typed after it. */
  #lastChange = { typed: "", inserted: "" };
  /** The text on each side of the cursor when a command last started inserting. */
  #insertion?: { readonly before: string; readonly after: string };

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  get mode(): string {
    if (this.#isOverwriting) return "VimReplaceMany";
    if (/^\d*d/.test(this.#typed)) return "VimDelete";
    return this.#typed.endsWith("r") ? "VimReplaceOnce" : "VimKeys";
  }

  enter(): void {
    const { text } = this.#editor.buffer;
    const { before, after } = this.#insertion ?? { before: text, after: "" };
    if (text.startsWith(before) && text.endsWith(after)) {
      this.#lastChange.inserted += text.slice(before.length, text.length - after.length);
    }
    this.#insertion = undefined;
    this.#move("h");
    this.#editor.open(this);
  }

  hint(): Line {
    const text = this.#isOverwriting ? "-- replace --" : `-- vi keys (i to type) -- ${this.#typed}`;
    return [{ text, style: MAGENTA }];
  }

  async handle(key: Key): Promise<boolean> {
    const { buffer } = this.#editor;
    if (key.name !== "text") return this.#handleSpecial(key.name);
    if (this.#isOverwriting) {
      const end = Math.min(right(buffer.text, buffer.cursor), lineEnd(buffer.text, buffer.cursor));
      buffer.replace(buffer.cursor, end, key.sequence);
    } else await this.#take(this.#typed + key.sequence, key);
    return true;
  }

  /** In this mode the cursor is on a character, never after the last one. */
  afterKey(): void {
    const { text, cursor } = this.#editor.buffer;
    const isOnTop = this.#editor.layers[0] === this;
    if (isOnTop && !this.#isOverwriting && cursor === lineEnd(text, cursor)) this.#move("h");
  }

  #handleSpecial(name: string): boolean {
    if (name === "backspace" || (this.#isOverwriting && isCancelKey(name))) this.#move("h");
    if (name === "ctrl+r") this.#editor.buffer.redo();
    this.#typed = "";
    this.#isOverwriting = false;
    return name === "backspace" || name === "ctrl+r" || isCancelKey(name);
  }

  #move(keys: string, count: number = 1): void {
    const { buffer } = this.#editor;
    buffer.cursor = destination(keys, buffer.text, buffer.cursor, count) ?? buffer.cursor;
  }

  async #take(typed: string, key: Key): Promise<void> {
    const [, first = "1", operator, second = "1", rest] = COMMAND.exec(typed)!;
    const needsMore = (operator ? PARTIAL_TARGET : PARTIAL_COMMAND).test(rest);
    this.#typed = needsMore ? typed : "";
    if (needsMore) return;
    if (!operator && rest === ".") return await this.#repeat(typed.slice(0, -1), key);
    const count = Number(first) * Number(second);
    if (!operator && Object.hasOwn(ACTIONS, rest)) return await this.#perform(rest, count, key);
    const { buffer } = this.#editor;
    const before = buffer.text;
    if (operator) this.#operate(operator, this.#resolveSearch(rest), count);
    else this.#command(this.#resolveSearch(rest), count);
    if (buffer.text !== before || this.#insertion) this.#lastChange = { typed, inserted: "" };
  }

  async #perform(keys: string, count: number, key: Key): Promise<void> {
    const times = COUNTED_ACTIONS.includes(keys) ? count : 1;
    for (let turn = 0; turn < times; turn++) await this.#editor.perform(ACTIONS[keys], key);
  }

  async #repeat(count: string, key: Key): Promise<void> {
    const { typed, inserted } = this.#lastChange;
    if (typed === "") return;
    await this.#take(count ? count + typed.replace(/^\d*/, "") : typed, key);
    if (this.#insertion === undefined) return;
    this.#editor.buffer.insert(inserted);
    this.enter();
  }

  /** `;` repeats the last `f` or `t`, and `,` does so in the other direction. */
  #resolveSearch(keys: string): string {
    if (/^[fFtT]/.test(keys)) this.#lastSearch = keys;
    if (keys === ";") return this.#lastSearch + REPEATED;
    return keys === "," ? this.#lastSearch.replace(/^./, swapCase) + REPEATED : keys;
  }

  #command(keys: string, count: number): void {
    const { buffer, clipboard } = this.#editor;
    if (Object.hasOwn(SHORTHANDS, keys)) {
      this.#operate(SHORTHANDS[keys][0], SHORTHANDS[keys][1], count);
    } else if (Object.hasOwn(INSERTS, keys)) {
      this.#move(INSERTS[keys]);
      if (keys === "o" || keys === "O") openLine(buffer, keys === "O");
      this.#startInserting();
    } else if (keys === "R") this.#isOverwriting = true;
    else if (keys === "~") swapCases(buffer, count);
    else if (keys === "p" || keys === "P") put(buffer, clipboard.repeat(count), keys === "P");
    else if (keys[0] === "r") replaceCharacters(buffer, keys.slice(1), count);
    else this.#move(keys === " " ? "l" : keys, count);
  }

  #operate(operator: string, keys: string, count: number): void {
    const taken = operate(this.#editor.buffer, operator, keys, count);
    if (taken) this.#editor.clipboard = taken;
    if (taken !== undefined && operator === "c") this.#startInserting();
  }

  #startInserting(): void {
    const { text, cursor } = this.#editor.buffer;
    this.#insertion = { before: text.slice(0, cursor), after: text.slice(cursor) };
    this.#editor.close(this);
  }
}
