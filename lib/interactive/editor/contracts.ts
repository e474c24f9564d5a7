/** What the editor asks of the code around it. It knows nothing of the shell itself. */

import type { Awaitable } from "../../data/awaitable.ts";
import type { Key } from "../../host/terminal/keys.ts";
import type { Size } from "../../host/terminal/size.ts";
import type { Choice } from "../menu/menu.ts";
import type { Line, StyledSpan } from "../screen/styled.ts";
import type { Editor } from "./editor.ts";

/** Something that a key can be bound to. */
export type Action = (editor: Editor, key: Key) => Awaitable<unknown>;

/** Actions by name. */
export type Actions = Readonly<Record<string, Action>>;

/** What is shown before the text. */
export interface Prompt {
  /** The text starts on the last of these lines. */
  readonly lines: readonly Line[];
  /** What stands before each further line of the text, counting from 2. */
  continuation(lineNumber: number): Line;
}

/** How a reading ended: with Enter, with Ctrl-C, or with the end of input. */
export type Ending = "return" | "abort" | "eof";

/** What was entered. The text is empty unless that ended with Enter. */
export interface Reading {
  readonly ending: Ending;
  readonly text: string;
}

/** What knows the language. It answers at once, and calls `Editor.refresh` when it learns more. */
export interface Assistant {
  styles(text: string, cursor: number): readonly StyledSpan[];
  hint(text: string, cursor: number): readonly Line[];
  /** What the user may be about to add to the text. */
  suggest(text: string): string;
  /** Whether Enter should start another line instead of ending the reading. */
  isUnfinished(text: string): boolean;
  hasColour(): boolean;
  /** The most rows that a menu may take. */
  menuRows(): number;
  /** Sees each key first, and says whether it has dealt with it. */
  intercept(editor: Editor, key: Key): Awaitable<boolean>;
}

/** A mode on top of plain editing: vi keys, a menu, a preview. The newest sees each key first. */
export interface Layer {
  /** The name by which `onKeyPress` events know the mode. */
  readonly mode: string;
  /** It takes over the screen, and its lines come last. */
  readonly isFullScreen?: boolean;
  /** What is selected in it, if it is a menu. */
  readonly menu?: { readonly selected?: Choice };
  /** Says whether it has dealt with the key; if not, the next layer down is asked. */
  handle(key: Key): Awaitable<boolean>;
  /** Shown instead of the assistant's hint. */
  hint?(): Line | undefined;
  /** Shown under the hint, in no more than the room given. */
  lines?(room: Size): readonly Line[];
  /** Called after every key, whoever dealt with it. */
  afterKey?(): void;
  onClose?(): void;
}
