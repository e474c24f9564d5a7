/** Tells the user's `event` handlers what happens at the prompt. Without any, nothing is loaded. */

import type { firePrompt } from "../builtins/events/prompt.ts";
import { type EventName, Events } from "../builtins/events/registry.ts";
import type { Key } from "../host/terminal/keys.ts";
import type { Editor } from "./editor/editor.ts";
import type { Session } from "./session.ts";

type Operation = Parameters<typeof firePrompt>[2];

function isHandled(event: EventName, { shell }: Session): boolean {
  return shell.state(Events).handlers(event).length > 0;
}

export async function announce(
  session: Session,
  operation: Operation,
  line?: string,
  status?: number,
): Promise<void> {
  if (!isHandled("onPrompt", session)) return;
  const { firePrompt } = await import("../builtins/events/prompt.ts");
  await firePrompt(session.shell, session.streams, operation, line, status);
}

/** Runs the handlers of a key, if it has any, and says whether that is all that it is to do. */
export async function handleKey(session: Session, editor: Editor, key: Key): Promise<boolean> {
  if (!isHandled("onKeyPress", session) || key.name === "paste") return false;
  const { isKeyBound, fireKeyPress } = await import("../builtins/events/key_press.ts");
  const { shell, streams } = session;
  if (!isKeyBound(shell, key.sequence)) return false;
  const { buffer, layers, view } = editor;
  const state = {
    line: buffer.text,
    cursor: [...buffer.text.slice(0, buffer.cursor)].length,
    inputMode: layers.find((layer) => !layer.isFullScreen)?.mode ?? "Normal",
    previewMode: layers.find((layer) => layer.isFullScreen)?.mode ?? "Disabled",
  };
  const response = await view.stepAside(() => fireKeyPress(shell, streams, key.sequence, state));
  buffer.replaceAll(response.line, [...response.line].slice(0, response.cursor).join("").length);
  if (response.hint !== "") editor.message = [{ text: response.hint }];
  for (const action of response.actions) await editor.perform(action, key);
  return !response.continues;
}
