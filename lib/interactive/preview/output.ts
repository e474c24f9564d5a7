/** F9: what the line would print. */

import { Document } from "../../syntax/document.ts";
import { type Aside, type AsideOptions, Gathered, runCodeAside } from "../aside.ts";
import type { Editor } from "../editor/editor.ts";
import { presenterFor } from "../output/presenters.ts";
import { areSafe, forbidUnsafe } from "../safety.ts";
import { CYAN, GREEN, GREY, type Line, parseColours, RED } from "../screen/styled.ts";
import type { Session } from "../session.ts";
import { type Page, Pane, type Subject } from "./pane.ts";

/** Output stops here: it is more than anyone scrolls through. */
export const MAX_PREVIEW_BYTES = 256 * 1024;
const NEEDS_ASKING = "press F9 to run this: not all of it is in `shell safe-commands`";

/** Runs the line, whatever it holds, and then keeps up with edits as far as that is safe. */
export function previewOutput(editor: Editor, session: Session): void {
  new Pane(editor, new LineOutput(editor, session));
}

class LineOutput implements Subject {
  readonly mode = "CmdLine";
  readonly #editor: Editor;
  readonly #session: Session;
  /** The text for which F9 was pressed, until it has been run. */
  #asked?: string;
  /** The stages up to the last unsafe one, and what they printed, to feed the stages after them. */
  #head?: { readonly code: string; readonly result: Aside };

  constructor(editor: Editor, session: Session) {
    this.#editor = editor;
    this.#session = session;
    this.#asked = editor.buffer.text.trim();
  }

  current(): Page {
    const code = this.#editor.buffer.text.trim();
    return { key: code, title: "output", load: (_, signal) => this.#load(code, signal) };
  }

  async #load(code: string, signal: AbortSignal): Promise<Line[] | string> {
    const isAsked = code === this.#asked;
    this.#asked = undefined;
    const document = new Document({ name: "", text: code });
    if (document.diagnostics.length > 0) return document.diagnostics[0].message;
    const cut = await endOfUnsafe(document, this.#session);
    const [head, tail] = [code.slice(0, cut), code.slice(cut)];
    if (head !== "" && head !== this.#head?.code) {
      if (!isAsked) return NEEDS_ASKING;
      const result = await this.#run(head, { signal, prepare: (job) => job.previewsWrites = true });
      if (!signal.aborted) this.#head = { code: head, result };
    }
    const before = head === "" ? undefined : this.#head?.result;
    if (signal.aborted) return [];
    const stdout = new Gathered(MAX_PREVIEW_BYTES, true);
    const prepare = forbidUnsafe(this.#session);
    const result = before && tail === ""
      ? before
      : await this.#run(tail, { signal, stdout, prepare, stdin: before?.stdout.input() });
    return await this.#linesOf(result, before);
  }

  #run(code: string, options: AsideOptions): Promise<Aside> {
    return runCodeAside(this.#session, "<prompt>", code, { ...options, expandsGlobs: true });
  }

  async #linesOf({ stdout, stderr, status }: Aside, before?: Aside): Promise<Line[]> {
    const text = stdout.text.slice(0, MAX_PREVIEW_BYTES);
    const errors = (before && before.stderr !== stderr ? before.stderr.text : "") + stderr.text;
    const isCut = stdout.isCut || before?.stdout.isCut || text !== stdout.text;
    const ending = isCut ? "(only the start is shown)" : status === 0 ? "" : `(status ${status})`;
    const shown = /^--- .*\n\+\+\+ /.test(text)
      ? text.split("\n").map(diffLine)
      : parseColours((await presenterFor(stdout.type, this.#session))(text, !isCut));
    return [
      ...errors === "" ? [] : errors.trimEnd().split("\n").map((text) => [{ text, style: RED }]),
      ...shown,
      [{ text: ending, style: GREY }],
    ];
  }
}

/** Where the last stage that is not safe ends: 0 if there is none. Several pipelines are not cut. */
async function endOfUnsafe(document: Document, session: Session): Promise<number> {
  const { script: { pipelines }, source: { text } } = document;
  if (await areSafe(text, session)) return 0;
  for (const stage of pipelines.length === 1 ? pipelines[0].stages.toReversed() : []) {
    if (!await areSafe(document.textOf(stage), session)) {
      return stage.swapsOutputs ? text.length : stage.end;
    }
  }
  return text.length;
}

function diffLine(text: string): Line {
  return [{
    text,
    style: text[0] === "+" ? GREEN : text[0] === "-" ? RED : text[0] === "@" ? CYAN : undefined,
  }];
}
