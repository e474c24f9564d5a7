import type { Key } from "../../host/terminal/keys.ts";
import type { Size } from "../../host/terminal/size.ts";
import { BINDINGS, isCancelKey } from "../editor/bindings.ts";
import type { Layer } from "../editor/contracts.ts";
import type { Editor } from "../editor/editor.ts";
import { Menu } from "../menu/menu.ts";
import { GREY, type Line } from "../screen/styled.ts";
import type { Session } from "../session.ts";
import { ask } from "./ask.ts";
import { type Candidate, completed, needsList, type Question } from "./candidate.ts";
import { Inquiry } from "./inquiry.ts";

/** What Tab types at the start of a further line. */
const INDENT = "  ";

/** Completes the word at the cursor as far as is certain, and opens a menu if there is a choice. */
export async function complete(editor: Editor, session: Session): Promise<void> {
  const { text, cursor } = editor.buffer;
  if (/\n *$/.test(text.slice(0, cursor))) return editor.buffer.insert(INDENT);
  const layer = new Completion(editor, session);
  editor.open(layer);
  await layer.start();
}

/** The menu under the line. Typing narrows it, and moving through it fills in the line. */
class Completion implements Layer {
  readonly mode = "Autocomplete";
  readonly menu: Menu<Candidate> = new Menu();
  readonly #editor: Editor;
  readonly #session: Session;
  readonly #inquiry: Inquiry;
  /** The line as the user left it, before any selection was filled in, and what it asks. */
  #base: { text: string; question: Question };
  /** The line as this menu last saw it. */
  #seen: { text: string; cursor: number };
  /** Nothing has been pressed since Tab, so an answer that comes late may still be filled in. */
  #isUntouched = true;

  constructor(editor: Editor, session: Session) {
    const { text, cursor } = editor.buffer;
    this.#editor = editor;
    this.#session = session;
    this.#seen = { text, cursor };
    this.#base = { text, question: ask(session, text, cursor, false) };
    this.#inquiry = new Inquiry(this.#base.question, session);
  }

  async start(): Promise<void> {
    await this.#inquiry.settle();
    this.#inquiry.onProgress = (): void => {
      this.#update();
      this.#editor.refresh();
    };
    this.#update();
  }

  async handle(key: Key): Promise<boolean> {
    const { name } = key;
    if (name === "tab" && !this.#inquiry.isFinished && this.menu.choices.length === 0) return true;
    this.#isUntouched = false;
    const { selected, choices } = this.menu;
    if (name === "tab" && choices.length === 1) this.#accept(choices[0]);
    else if (this.menu.navigate(name)) this.#fill({ ...this.menu.selected!, isPartial: true });
    else if (name === "enter" && selected) this.#accept(selected);
    else if (isCancelKey(name) || BINDINGS.get(name) === "ForwardsOrFind") {
      this.#editor.buffer.replaceAll(this.#base.text, this.#base.question.span.end);
      this.#editor.close(this);
      if (!isCancelKey(name)) await this.#editor.perform("ModeFuzzyFind", key);
    } else return false;
    return true;
  }

  afterKey(): void {
    const { text, cursor } = this.#editor.buffer;
    if (text === this.#seen.text && cursor === this.#seen.cursor) return;
    const question = ask(this.#session, text, cursor, false);
    const asked = this.#inquiry.question;
    const added = question.typed.slice(asked.typed.length);
    const isNarrower = text !== this.#seen.text && question.span.start === asked.span.start &&
      question.typed.startsWith(asked.typed) && !/[/=]/.test(added);
    if (!isNarrower || this.menu.selected) return this.#editor.close(this);
    this.#seen = { text, cursor };
    this.#base = { text, question };
    this.#update();
  }

  hint(): Line | undefined {
    const { selected, choices } = this.menu;
    const text = needsList(choices) ? undefined : selected?.description;
    if (this.#inquiry.isFinished) return text ? [{ text, style: GREY }] : undefined;
    return [{ text: "looking for completions…", style: GREY }];
  }

  lines(room: Size): Line[] {
    return this.menu.lines(room);
  }

  onClose(): void {
    this.#inquiry.onProgress = (): void => {};
    this.#inquiry.stop();
  }

  #update(): void {
    const { question } = this.#base;
    const found = this.#inquiry.matching(question.typed);
    this.menu.show(found, needsList(found));
    if (!this.#inquiry.isFinished) return;
    if (found.length === 0) {
      const text = this.#inquiry.problem ?? "no completions";
      if (this.#isUntouched) this.#editor.message = [{ text, style: GREY }];
      this.#editor.close(this);
    } else if (this.#isUntouched && found.length === 1) this.#accept(found[0]);
    else if (this.#isUntouched) this.#fillCommonStart(found);
  }

  #fillCommonStart(found: readonly Candidate[]): void {
    const { typed } = this.#base.question;
    const common = found.map(({ text }) => text).reduce(commonStart);
    if (common.length <= typed.length || !common.toLowerCase().startsWith(typed.toLowerCase())) {
      return;
    }
    this.#fill({ text: common, isPartial: true, isCode: found[0].isCode });
    const { text, cursor } = this.#seen;
    this.#base = { text, question: ask(this.#session, text, cursor, false) };
  }

  #accept(candidate: Candidate): void {
    this.#fill(candidate);
    this.#editor.close(this);
  }

  #fill(candidate: Candidate): void {
    const [text, cursor] = completed(this.#base.text, this.#base.question, candidate);
    this.#editor.buffer.replaceAll(text, cursor);
    this.#seen = { text, cursor };
  }
}

function commonStart(a: string, b: string): string {
  let length = 0;
  for (const character of a) {
    if (!b.startsWith(character, length)) break;
    length += character.length;
  }
  return a.slice(0, length);
}
