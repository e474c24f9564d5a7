/** The keys of each action. Actions that Murex has go by its names, for `onKeyPress` events. */
const KEYS_BY_ACTION: Readonly<Record<string, string>> = {
  Type: "text",
  Paste: "paste",
  Submit: "enter ctrl+enter",
  InsertLineBreak: "alt+enter shift+enter",
  Abandon: "ctrl+c",
  DeleteOrExit: "ctrl+d",
  CancelAction: "escape ctrl+g",
  ClearScreen: "ctrl+l",

  CursorMoveBackwards: "left ctrl+b",
  CursorMoveForwards: "right",
  ForwardsOrFind: "ctrl+f",
  CursorJumpBackwards: "alt+b ctrl+left alt+left",
  CursorJumpForwards: "alt+f ctrl+right alt+right",
  CursorMoveToStartOfLine: "ctrl+a home",
  CursorMoveToEndOfLine: "ctrl+e end",

  DeleteBackwards: "backspace shift+backspace",
  DeleteForwards: "delete",
  ClearWordBackwards: "alt+backspace ctrl+backspace",
  ClearWordForwards: "alt+d ctrl+delete",
  ClearParameterBackwards: "ctrl+w",
  ClearAfterCursor: "ctrl+k",
  ClearLine: "ctrl+u",
  Yank: "ctrl+y",
  Transpose: "ctrl+t",
  TransposeWords: "alt+t",
  UpperCaseWord: "alt+u",
  LowerCaseWord: "alt+l",
  CapitaliseWord: "alt+c",
  Undo: "ctrl+z ctrl+_",
  Redo: "alt+/",
  EditExternally: "alt+e",
  StartChord: "ctrl+x",
  InsertNextKey: "ctrl+v",

  ModePreviousLine: "up ctrl+p",
  ModeNextLine: "down ctrl+n",
  ModeSearchHistory: "ctrl+r",
  RecallWordLast: "alt+.",
  ...Object.fromEntries(
    Array.from({ length: 12 }, (_, index) => [`RecallWord${index + 1}`, `shift+f${index + 1}`]),
  ),

  ModeAutocomplete: "tab",
  ModePreviewToggle: "f1",
  ModePreviewLine: "f9",
};

/** The name of the action that each key runs. */
export const BINDINGS: ReadonlyMap<string, string> = new Map(
  Object.entries(KEYS_BY_ACTION).flatMap(([action, keys]) =>
    keys.split(" ").map((key) => [key, action])
  ),
);

/** The actions of the keys that may follow Ctrl-X. */
export const CHORDS: ReadonlyMap<string, string> = new Map([
  ["ctrl+e", "EditExternally"],
  ["ctrl+u", "Undo"],
]);

/** Whether a key closes whatever is open. */
export function isCancelKey(name: string): boolean {
  return BINDINGS.get(name) === "CancelAction";
}
