/** vi's command mode, which Esc turns on and any of its inserting commands turns off. */

import type { Span } from "../../diagnostics/source.ts";
import type { Key } from "../../host/terminal/keys.ts";
import { type Line, MAGENTA } from "../screen/styled.ts";
import { isCancelKey } from "./bindings.ts";
import type { Layer } from "./contracts.ts";
import type { Editor } from "./editor.ts";
import { left, lineEnd, lineStart, right } from "./motions.ts";
import { destination, target, wordsAhead } from "./vi_targets.ts";

/** A count, an operator, another count, and the keys of a motion or a command. */
const COMMAND = /^([1-9]\d{0,3})?([dcy])?([1-9]\d{0,3})?(.*)$/su;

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

export function enterViKeys(editor: Editor): void {
  const layer = new ViKeys(editor);
  layer.move("h", 1);
  editor.open(layer);
}

class ViKeys implements Layer {
  readonly #editor: Editor;
  #typed = "";
  #isOverwriting = false;
  #lastSearch = "";
  #lastChange = "";

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  get mode(): string {
    if (this.#isOverwriting) return "VimReplaceMany";
    return this.#typed.includes("d")
      ? "VimDelete"
      : this.#typed.endsWith("r")
      ? "VimReplaceOnce"
      : "VimKeys";
  }

  hint(): Line {
    const text = this.#isOverwriting ? "-- replace --" : `-- vi keys (i to type) -- ${this.#typed}`;
    return [{ text, style: MAGENTA }];
  }

  async handle(key: Key): Promise<boolean> {
    if (key.name !== "text") {
      this.#typed = "";
      this.#isOverwriting = false;
      if (key.name === "ctrl+r") this.#editor.buffer.redo();
      else if (key.name === "backspace") this.move("h", 1);
      else return isCancelKey(key.name);
    } else if (this.#isOverwriting) this.#overwrite(key.sequence, 1);
    else await this.#take(this.#typed + key.sequence, key);
    return true;
  }

  /** In this mode the cursor is on a character, never after the last one. */
  afterKey(): void {
    const { text, cursor } = this.#editor.buffer;
    const isOnTop = this.#editor.layers[0] === this;
    if (isOnTop && !this.#isOverwriting && cursor === lineEnd(text, cursor)) this.move("h", 1);
  }

  move(keys: string, count: number): void {
    const { buffer } = this.#editor;
    buffer.cursor = destination(keys, buffer.text, buffer.cursor, count) ?? buffer.cursor;
  }

  async #take(typed: string, key: Key): Promise<void> {
    const [, first = "1", operator, second = "1", rest] = COMMAND.exec(typed)!;
    const needsMore = (operator ? /^[fFtTgia]?$/ : /^[fFtTgr]?$/).test(rest);
    this.#typed = needsMore ? typed : "";
    if (needsMore) return;
    if (rest === ".") return this.#take(this.#lastChange, key);
    const count = Number(first) * Number(second);
    const keys = this.#resolveSearch(rest);
    const before = this.#editor.buffer.text;
    if (operator) this.#operate(operator, keys, count);
    else if (Object.hasOwn(ACTIONS, keys)) return await this.#editor.perform(ACTIONS[keys], key);
    else this.#command(keys, count);
    if (this.#editor.buffer.text !== before) this.#lastChange = typed;
  }

  /** `;` repeats the last `f` or `t`, and `,` does so in the other direction. */
  #resolveSearch(keys: string): string {
    if (/^[fFtT]/.test(keys)) this.#lastSearch = keys;
    return keys === ";"
      ? this.#lastSearch
      : keys === ","
      ? this.#lastSearch.replace(/^./, swapCase)
      : keys;
  }

  #command(keys: string, count: number): void {
    const { buffer, clipboard } = this.#editor;
    if (Object.hasOwn(SHORTHANDS, keys)) {
      this.#operate(SHORTHANDS[keys][0], SHORTHANDS[keys][1], count);
    } else if (Object.hasOwn(INSERTS, keys)) this.#startInserting(keys);
    else if (keys === "R") this.#isOverwriting = true;
    else if (keys === "~") {
      const { start, end } = target("l", buffer.text, buffer.cursor, count)!;
      buffer.replace(start, end, swapCase(buffer.text.slice(start, end)));
    } else if (/^[rpP]/.test(keys)) {
      if (keys === "p") this.move("l", 1);
      if (keys[0] === "r") this.#overwrite(keys.slice(1), count);
      else buffer.insert(clipboard.repeat(count));
      buffer.cursor = left(buffer.text, buffer.cursor);
    } else this.move(keys === " " ? "l" : keys, count);
  }

  #startInserting(keys: string): void {
    this.move(INSERTS[keys], 1);
    if (/[oO]/.test(keys)) this.#editor.buffer.insert("\n");
    if (keys === "O") this.#editor.buffer.cursor--;
    this.#editor.close(this);
  }

  #overwrite(character: string, count: number): void {
    const { buffer } = this.#editor;
    const { start, end } = target("l", buffer.text, buffer.cursor, count)!;
    buffer.replace(start, end, character.repeat(count));
  }

  #operate(operator: string, keys: string, count: number): void {
    const { buffer } = this.#editor;
    const { text, cursor } = buffer;
    const span = keys === operator
      ? wholeLine(text, cursor, operator === "d")
      : (operator === "c" && /^[wW]$/.test(keys) ? wordsAhead : target)(keys, text, cursor, count);
    if (span === undefined) return;
    this.#editor.clipboard = text.slice(span.start, span.end) || this.#editor.clipboard;
    if (operator !== "y") buffer.replace(span.start, span.end, "");
    if (operator === "c") this.#editor.close(this);
  }
}

function wholeLine(text: string, at: number, withBreak: boolean): Span {
  const [start, end] = [lineStart(text, at), lineEnd(text, at)];
  if (!withBreak) return { start, end };
  return end < text.length ? { start, end: right(text, end) } : { start: left(text, start), end };
}

function swapCase(text: string): string {
  return text.replaceAll(/./gu, (c) => c === c.toLowerCase() ? c.toUpperCase() : c.toLowerCase());
}
