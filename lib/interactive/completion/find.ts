import type { Editor } from "../editor/editor.ts";
import { Finder } from "../menu/finder.ts";
import type { Session } from "../session.ts";
import { ask } from "./ask.ts";
import { type Candidate, completed, needsList } from "./candidate.ts";
import { Inquiry } from "./inquiry.ts";

/** Opens a search among the completions of the word at the cursor. */
export async function findCompletion(editor: Editor, session: Session): Promise<void> {
  const { text, cursor } = editor.buffer;
  const question = ask(session, text, cursor, true);
  const inquiry = new Inquiry(question, session);
  await inquiry.settle();
  let all = inquiry.all;
  const finder = new Finder<Candidate>(editor, {
    title: "find",
    query: question.typed.slice(all[0]?.stem),
    get isList(): boolean {
      return needsList(all);
    },
    find: (test) => all.filter(({ text, label = text }) => test(label)),
    accept: (candidate) => editor.buffer.replaceAll(...completed(text, question, candidate)),
    onClose: () => inquiry.stop(),
  });
  inquiry.onProgress = (): void => {
    all = inquiry.all;
    finder.update().then(() => editor.refresh());
  };
  await finder.open();
}
