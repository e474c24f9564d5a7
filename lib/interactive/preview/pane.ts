/** The full-screen pane under the line, which F1 and F9 fill. */

import { textWidth } from "../../diagnostics/width.ts";
import type { Key } from "../../host/terminal/keys.ts";
import type { Size } from "../../host/terminal/size.ts";
import { BINDINGS } from "../editor/bindings.ts";
import type { Layer } from "../editor/contracts.ts";
import type { Editor } from "../editor/editor.ts";
import { layOut } from "../screen/layout.ts";
import { BOLD, GREY, type Line, plainText, RED, YELLOW } from "../screen/styled.ts";

/** What a page is given to load with. */
export interface Loading {
  readonly columns: number;
  /** Aborts when the page is no longer wanted. */
  readonly signal: AbortSignal;
  /** Shows what there is so far. */
  show(lines: readonly Line[]): void;
}

/** Something to show in the pane. */
export interface Page {
  /** A page is loaded again only when this changes. */
  readonly key: string;
  readonly title: string;
  /** The pane scrolls to the line that matches and is indented least. */
  readonly target?: RegExp;
  /** Gives its lines; or a notice, which leaves the last page's where they are. */
  load(loading: Loading): Promise<readonly Line[] | string>;
}

/** Chooses what the pane shows after each key. */
export interface Subject {
  readonly mode: "Autocomplete" | "CmdLine";
  current(): Page;
  onClose?(): void;
}

export class Pane implements Layer {
  readonly isFullScreen = true;
  readonly #editor: Editor;
  readonly #subject: Subject;
  #page?: Page;
  #notice = "";
  #content: readonly Line[] = [];
  #loading?: AbortController;
  /** The content as rows of `columns` cells, the first of them shown, and how many are. */
  #view = { rows: [] as readonly Line[], columns: 0, top: 0, height: 1 };

  /** Opens a pane, in place of any that is open. */
  constructor(editor: Editor, subject: Subject) {
    this.#editor = editor;
    this.#subject = subject;
    for (const layer of editor.layers) if (layer.isFullScreen) editor.close(layer);
    editor.open(this);
  }

  get mode(): Subject["mode"] {
    return this.#subject.mode;
  }

  handle({ name }: Key): boolean {
    const { top, height } = this.#view;
    if (name === "pagedown" || name === "ctrl+down" || name === "alt+down") {
      this.#scrollTo(top + height);
    } else if (name === "pageup" || name === "ctrl+up" || name === "alt+up") {
      this.#scrollTo(top - height);
    } else if (name === "home" || name === "end") this.#scrollTo(this.#section(name === "end"));
    else if (name === "enter" || BINDINGS.get(name) === "ModePreviewToggle") {
      this.#editor.close(this);
    } else return false;
    return true;
  }

  afterKey(): void {
    const page = this.#subject.current();
    const previous = this.#page;
    this.#page = page;
    if (page.key !== previous?.key) this.#load(page);
    else if (page.target?.source !== previous.target?.source) this.#seek();
  }

  lines({ columns, rows: room }: Size): Line[] {
    if (columns !== this.#view.columns) this.#wrap(columns);
    const height = this.#view.height = Math.max(1, room - 1);
    const { rows, top } = this.#view;
    const place = `${Math.min(top + height, rows.length)}/${rows.length}`;
    const title = ` ${this.#notice || (this.#page?.title ?? "")} `;
    const status = ` ${this.#loading ? "running…" : place}  PgUp PgDn scroll, Esc closes `;
    const rule = "─".repeat(Math.max(1, columns - textWidth(title + status) - 2));
    const heading = [
      { text: "──", style: GREY },
      { text: title, style: this.#notice ? YELLOW : BOLD },
      { text: rule + status, style: GREY },
    ];
    return [heading, ...rows.slice(top, top + height)];
  }

  onClose(): void {
    this.#loading?.abort();
    this.#subject.onClose?.();
  }

  async #load(page: Page): Promise<void> {
    this.#loading?.abort();
    const { signal } = this.#loading = new AbortController();
    let isNew = true;
    const show = (content: readonly Line[] | string): void => {
      if (signal.aborted) return;
      this.#notice = typeof content === "string" ? content : "";
      if (typeof content !== "string") this.#show(content, isNew);
      isNew = false;
      this.#editor.refresh();
    };
    const content = await page.load({ columns: this.#editor.view.columns - 1, signal, show })
      .catch((error) => [[{ text: error instanceof Error ? error.message : "", style: RED }]]);
    if (!signal.aborted) this.#loading = undefined;
    show(content);
  }

  #show(content: readonly Line[], isNew: boolean): void {
    this.#content = content;
    this.#wrap(this.#editor.view.columns - 1);
    this.#scrollTo(isNew ? 0 : this.#view.top);
    if (isNew) this.#seek();
  }

  #wrap(columns: number): void {
    this.#view.columns = columns;
    this.#view.rows = layOut(this.#content, columns).rows.map((row) => row.runs);
  }

  #seek(): void {
    const target = this.#page?.target;
    if (target === undefined) return;
    let least = Infinity;
    for (const [row, text] of this.#view.rows.map(plainText).entries()) {
      const indent = text.search(/\S/);
      if (indent < least && target.test(text)) [least, this.#view.top] = [indent, row];
    }
  }

  #scrollTo(row: number): void {
    const { rows, height } = this.#view;
    this.#view.top = Math.max(0, Math.min(row, rows.length - height));
  }

  /** The next or previous heading, which in a manual page is a line of capitals at the margin. */
  #section(isForward: boolean): number {
    const { rows, top } = this.#view;
    const isHeading = (row: Line, at: number): boolean =>
      (isForward ? at > top : at < top) && /^[A-Z][A-Z ]+$/.test(plainText(row));
    const at = isForward ? rows.findIndex(isHeading) : rows.findLastIndex(isHeading);
    return at === -1 && isForward ? rows.length : at;
  }
}
