import { isTruthy, toText } from "../../data/coerce.ts";
import { isList } from "../../data/value.ts";
import { ESCAPE, keyOf } from "../../host/terminal/key_names.ts";
import type { Interpreter } from "../../runtime/interpreter.ts";
import type { JobStreams } from "../../runtime/jobs/job.ts";
import { withReturn } from "./event_return.ts";
import type { EventType, Handler } from "./handler.ts";
import { constantsOf, sequenceOf } from "./key_constants.ts";
import { Events } from "./registry.ts";

/** Fires on a key in the line editor. */
export const onKeyPress: EventType = {
  isNamespaced: true,
  parse: (interrupt) => constantsOf(sequenceOf(interrupt)),
};

/** The line editor as a key's handler finds it. The cursor counts characters. */
export interface EditorState {
  readonly line: string;
  readonly cursor: number;
  readonly inputMode: string;
  readonly previewMode: string;
}

/** What the handlers of a key ask of the line editor. */
export interface KeyResponse {
  line: string;
  cursor: number;
  hint: string;
  readonly actions: string[];
  /** The key is to do what it usually does as well. */
  continues: boolean;
}

/** Whether what the terminal sent has an `onKeyPress` handler. */
export function isKeyBound(shell: Interpreter, sequence: string): boolean {
  return keyHandlers(shell, sequence).length > 0;
}

/** Runs the handlers of a key, for as long as each says to continue. */
export async function fireKeyPress(
  shell: Interpreter,
  streams: JobStreams,
  sequence: string,
  { line, cursor, inputMode, previewMode }: EditorState,
): Promise<KeyResponse> {
  const response: KeyResponse = { line, cursor, hint: "", actions: [], continues: true };
  const modes = { IsMasked: false, InputMode: inputMode, PreviewMode: previewMode };
  for (const handler of keyHandlers(shell, sequence)) {
    const { line: Line, cursor: CursorPos } = response;
    const details = { Name: handler.name, Line, CursorPos, KeyPress: sequence, ...modes };
    const returned = await withReturn(
      { Actions: [], Continue: false, SetCursorPos: CursorPos, SetHintText: "", SetLine: Line },
      (variables) => handler.fire(details, streams, variables),
    );
    response.line = toText(returned.SetLine);
    response.cursor = Math.max(0, Math.trunc(Number(toText(returned.SetCursorPos))) || 0);
    response.hint = toText(returned.SetHintText) || response.hint;
    response.actions.push(
      ...(isList(returned.Actions) ? returned.Actions : [returned.Actions]).map(toText),
    );
    response.continues = isTruthy(toText(returned.Continue));
    if (!response.continues) break;
  }
  return response;
}

function keyHandlers(shell: Interpreter, sequence: string): Handler[] {
  return shell.state(Events).handlers("onKeyPress")
    .filter(({ interrupt }) => identityOf(sequenceOf(interrupt)) === identityOf(sequence));
}

/** Terminals differ in what they send for keys such as Home and F1. */
function identityOf(sequence: string): string {
  const name = sequence.length > 2 && sequence[0] === ESCAPE ? keyOf(sequence).name : "unknown";
  return name === "unknown" ? sequence : name;
}
