/** Everything that a key can do. What is large loads when its key is first pressed. */

import { EDITING_ACTIONS } from "./editor/actions.ts";
import type { Actions } from "./editor/contracts.ts";
import { typeInPairs } from "./editor/pairs.ts";
import { historyActions } from "./history/actions.ts";
import type { History } from "./history/history.ts";
import type { Session } from "./session.ts";

export function shellActions(session: Session, history: History): Actions {
  return {
    ...EDITING_ACTIONS,
    ...historyActions(history),
    Type: ({ buffer }, { sequence }) =>
      session.isOn("syntax-completion-enabled")
        ? typeInPairs(buffer, sequence)
        : buffer.type(sequence),
    EditExternally: async (editor) =>
      (await import("./external_editor.ts")).editExternally(editor, session),
    ModeAutocomplete: async (editor) =>
      (await import("./completion/complete.ts")).complete(editor, session),
    ModeFuzzyFind: async (editor) =>
      (await import("./completion/find.ts")).findCompletion(editor, session),
    ModePreviewToggle: async (editor) =>
      (await import("./preview/subject.ts")).previewSubject(editor, session),
    ModePreviewLine: async (editor) =>
      (await import("./preview/output.ts")).previewOutput(editor, session),
  };
}
