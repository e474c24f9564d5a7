import type { Key } from "../../host/terminal/keys.ts";
import { YELLOW } from "../screen/styled.ts";
import { isCancelKey } from "./bindings.ts";
import type { Layer } from "./contracts.ts";
import type { Editor } from "./editor.ts";

/** Inserts pasted text, which never runs by itself. Several lines come with a question. */
export function paste(editor: Editor, key: Key): void {
  const text = key.sequence.replaceAll(/\r\n?/g, "\n").replace(/\n$/, "");
  editor.buffer.insert(text);
  const count = text.split("\n").length;
  if (count === 1) return;
  const question = `Pasted ${count} lines. Enter runs them, Esc discards them; or edit them first.`;
  const layer: Layer = {
    mode: "Normal",
    hint: () => [{ text: question, style: YELLOW }],
    handle({ name }): boolean {
      editor.close(layer);
      if (isCancelKey(name)) editor.buffer.undo();
      return isCancelKey(name);
    },
  };
  editor.open(layer);
}
