/** The actions that need nothing but the editor. */

import { CHORDS } from "./bindings.ts";
import type { Action, Actions, Layer } from "./contracts.ts";
import type { Editor } from "./editor.ts";
import {
  left,
  LETTERS,
  lineEnd,
  lineStart,
  type Motion,
  nextEnd,
  NON_BLANKS,
  previousStart,
  right,
} from "./motions.ts";
import { paste } from "./paste.ts";

export const EDITING_ACTIONS: Actions = {
  Type: ({ buffer }, key) => buffer.type(key.sequence),
  Paste: paste,
  Submit: (editor) =>
    editor.assistant.isUnfinished(editor.buffer.text)
      ? editor.buffer.insert("\n")
      : editor.finish("return"),
  InsertLineBreak: ({ buffer }) => buffer.insert("\n"),
  Abandon: (editor) => editor.finish("abort"),
  DeleteOrExit: (editor, key) =>
    editor.buffer.text === "" ? editor.finish("eof") : editor.perform("DeleteForwards", key),
  CancelAction: async (editor) => {
    if (editor.layers.length > 0) editor.close(editor.layers[0]);
    else (await import("./vi/keys.ts")).enterViKeys(editor);
  },
  ClearScreen: ({ view }) => view.clearScreen(),

  CursorMoveBackwards: move(left),
  CursorMoveForwards: accept(right, (text) => text.length),
  ForwardsOrFind: (editor, key) =>
    editor.perform(editor.buffer.isAtEnd ? "ModeFuzzyFind" : "CursorMoveForwards", key),
  CursorJumpBackwards: move(previousStart(LETTERS)),
  CursorJumpForwards: accept(nextEnd(LETTERS), nextEnd(LETTERS)),
  CursorMoveToStartOfLine: move(lineStart),
  CursorMoveToEndOfLine: accept(lineEnd, (text) => text.length),

  DeleteBackwards: ({ buffer }) =>
    buffer.replace(left(buffer.text, buffer.cursor), buffer.cursor, ""),
  DeleteForwards: ({ buffer }) =>
    buffer.replace(buffer.cursor, right(buffer.text, buffer.cursor), ""),
  ClearWordBackwards: cut(previousStart(LETTERS)),
  ClearWordForwards: cut(nextEnd(LETTERS)),
  ClearParameterBackwards: cut(previousStart(NON_BLANKS)),
  ClearAfterCursor: cut((text, at) => text[at] === "\n" ? at + 1 : lineEnd(text, at)),
  ClearLine: (editor) => {
    editor.clipboard = editor.buffer.text || editor.clipboard;
    editor.buffer.replaceAll("");
  },
  Yank: ({ buffer, clipboard }) => buffer.insert(clipboard),
  Transpose: transpose,
  TransposeWords: transposeWords,
  UpperCaseWord: changeWord((word) => word.toUpperCase()),
  LowerCaseWord: changeWord((word) => word.toLowerCase()),
  CapitaliseWord: changeWord((word) =>
    word.toLowerCase().replace(/\p{L}/u, (c) => c.toUpperCase())
  ),
  Undo: ({ buffer }) => buffer.undo(),
  Redo: ({ buffer }) => buffer.redo(),
  StartChord: withNextKey(async (editor, key) => {
    const action = CHORDS.get(key.name);
    await (action === undefined ? editor.press(key) : editor.perform(action, key));
  }),
  InsertNextKey: withNextKey(({ buffer }, key) => buffer.insert(key.sequence)),
};

function move(motion: Motion): Action {
  return ({ buffer }) => buffer.cursor = motion(buffer.text, buffer.cursor);
}

/** Moves, or, when there is a suggestion, takes as much of it as `share` passes over. */
function accept(motion: Motion, share: Motion): Action {
  return (editor, key) => {
    const suggestion = editor.suggestion();
    if (suggestion === "") move(motion)(editor, key);
    else editor.buffer.insert(suggestion.slice(0, share(suggestion, 0)));
  };
}

/** Cuts in a row add up in the clipboard, as in Emacs. */
function cut(motion: Motion): Action {
  return (editor) => {
    const { text, cursor } = editor.buffer;
    const target = motion(text, cursor);
    if (target === cursor) return;
    const [start, end] = [Math.min(cursor, target), Math.max(cursor, target)];
    const before = editor.buffer.hasJustCut ? editor.clipboard : "";
    const piece = text.slice(start, end);
    editor.clipboard = target < cursor ? piece + before : before + piece;
    editor.buffer.cut(start, end);
  };
}

function transpose({ buffer }: Editor): void {
  const { text, cursor } = buffer;
  const middle = cursor === lineEnd(text, cursor) ? left(text, cursor) : cursor;
  const [start, end] = [left(text, middle), right(text, middle)];
  buffer.replace(start, end, text.slice(middle, end) + text.slice(start, middle));
}

function transposeWords({ buffer }: Editor): void {
  const { text, cursor } = buffer;
  const words = [...text.matchAll(LETTERS)];
  const at = words.findIndex((word) => word.index + word[0].length > cursor);
  const [first, second] = at === -1 ? words.slice(-2) : words.slice(Math.max(0, at - 1), at + 1);
  if (second === undefined) return;
  const gap = text.slice(first.index + first[0].length, second.index);
  buffer.replace(first.index, second.index + second[0].length, second[0] + gap + first[0]);
}

function changeWord(change: (word: string) => string): Action {
  return ({ buffer }) => {
    const end = nextEnd(LETTERS)(buffer.text, buffer.cursor);
    buffer.replace(buffer.cursor, end, change(buffer.text.slice(buffer.cursor, end)));
  };
}

/** Makes an action that waits for another key, and runs `action` with that one. */
function withNextKey(action: Action): Action {
  return (editor) => {
    const layer: Layer = {
      mode: "Normal",
      async handle(key): Promise<boolean> {
        editor.close(layer);
        await action(editor, key);
        return true;
      },
    };
    editor.open(layer);
  };
}
