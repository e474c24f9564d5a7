/** F9: what the line would print. */

import { abortable } from "../../data/awaitable.ts";
import type { Job } from "../../runtime/jobs/job.ts";
import { Document } from "../../syntax/document.ts";
import { type Aside, type AsideOptions, Gathered, runCodeAside } from "../aside.ts";
import type { Editor } from "../editor/editor.ts";
import { areSafe, forbidUnsafe } from "../safety.ts";
import { GREY, type Line, RED } from "../screen/styled.ts";
import type { Session } from "../session.ts";
import { type Loading, type Page, Pane, type Subject } from "./pane.ts";
import { MAX_PREVIEW_BYTES, typedLines } from "./text.ts";

const NEEDS_ASKING = "press F9 to run this: it may change something";
/** How often the output of a command that has not ended is shown. */
const PEEK_MILLISECONDS = 500;

/** Code that has been started, and what it has printed so far. */
interface Run {
  readonly code: string;
  readonly stdout: Gathered;
  readonly ended: Promise<Aside>;
}

/** Runs the line, whatever it holds, and then keeps up with edits as far as that is safe. */
export function previewOutput(editor: Editor, session: Session): void {
  new Pane(editor, new LineOutput(editor, session));
}

class LineOutput implements Subject {
  readonly mode = "CmdLine";
  readonly #editor: Editor;
  readonly #session: Session;
  /** The unsafe stages that F9 was pressed for. They run once, and feed whatever follows them. */
  readonly #head: Promise<Run | undefined>;
  readonly #closing = new AbortController();

  constructor(editor: Editor, session: Session) {
    this.#editor = editor;
    this.#session = session;
    this.#head = this.#startHead(editor.buffer.text.trim());
  }

  current(): Page {
    const code = this.#editor.buffer.text.trim();
    return { key: code, title: "output", load: (loading) => this.#load(code, loading) };
  }

  onClose(): void {
    this.#closing.abort();
  }

  async #startHead(line: string): Promise<Run | undefined> {
    const code = await unsafeStart(new Document({ name: "", text: line }), this.#session);
    if (code === "") return undefined;
    const prepare = (job: Job): boolean => job.previewsWrites = true;
    const stdout = new Gathered(undefined, code === line);
    return this.#start(code, stdout, { signal: this.#closing.signal, prepare });
  }

  async #load(code: string, loading: Loading): Promise<Line[] | string> {
    const document = new Document({ name: "", text: code });
    if (document.diagnostics.length > 0) return document.diagnostics[0].message;
    const unsafe = await unsafeStart(document, this.#session);
    const head = unsafe === "" ? undefined : await this.#head;
    if (unsafe !== (head?.code ?? "")) return NEEDS_ASKING;
    const before = head && await this.#watch(head, loading);
    if (before && unsafe === code) return await this.#linesOf(before);
    const tail = this.#start(code.slice(unsafe.length), new Gathered(MAX_PREVIEW_BYTES, true), {
      signal: loading.signal,
      prepare: forbidUnsafe(this.#session),
      stdin: before?.stdout.input(),
    });
    return await this.#linesOf(await this.#watch(tail, loading), before);
  }

  #start(code: string, stdout: Gathered, options: AsideOptions): Run {
    const all = { ...options, stdout, expandsGlobs: true };
    return { code, stdout, ended: runCodeAside(this.#session, "<prompt>", code, all) };
  }

  /** Waits for a run, and shows its output meanwhile: `tail -f` never ends. */
  async #watch({ stdout, ended }: Run, { signal, show }: Loading): Promise<Aside> {
    const peek = async (): Promise<void> => show(await typedLines(stdout, false, this.#session));
    const timer = setInterval(peek, PEEK_MILLISECONDS);
    return await abortable(ended, signal).finally(() => clearInterval(timer));
  }

  async #linesOf({ stdout, stderr, status }: Aside, before?: Aside): Promise<Line[]> {
    const errors = ((before?.stderr.text ?? "") + stderr.text).slice(0, MAX_PREVIEW_BYTES);
    const isCut = stdout.isCut || before?.stdout.isCut || stdout.text.length > MAX_PREVIEW_BYTES;
    const ending = isCut ? "(only the start is shown)" : status === 0 ? "" : `(status ${status})`;
    return [
      ...errors === "" ? [] : errors.trimEnd().split("\n").map((text) => [{ text, style: RED }]),
      ...await typedLines(stdout, !isCut, this.#session),
      ...ending === "" ? [] : [[{ text: ending, style: GREY }]],
    ];
  }
}

/** The text up to the end of the last stage that is not safe. Several pipelines are not cut. */
async function unsafeStart(document: Document, session: Session): Promise<string> {
  const { script: { pipelines }, source: { text }, diagnostics } = document;
  if (diagnostics.length > 0 || await areSafe(text, session)) return "";
  for (const stage of pipelines.length === 1 ? pipelines[0].stages.toReversed() : []) {
    if (await areSafe(document.textOf(stage), session)) continue;
    return stage.swapsOutputs ? text : text.slice(0, stage.end);
  }
  return text;
}
