import { ShellError } from "../../diagnostics/error.ts";
import type { Key } from "../../host/terminal/keys.ts";
import type { Size } from "../../host/terminal/size.ts";
import { isCancelKey } from "../editor/bindings.ts";
import type { Layer } from "../editor/contracts.ts";
import type { Editor } from "../editor/editor.ts";
import { left, NON_BLANKS, previousStart } from "../editor/motions.ts";
import { BOLD, CYAN, GREY, type Line } from "../screen/styled.ts";
import { firstFound, searchTests, type Test } from "./matching.ts";
import { type Choice, Menu } from "./menu.ts";

/** What a {@link Finder} searches. */
export interface Search<T> {
  readonly title: string;
  readonly query: string;
  readonly isList: boolean;
  find(test: Test): T[];
  accept(choice: T): void;
  onClose?(): void;
}

/** Keys that are for a preview, and so leave the search as it is. */
const PREVIEW_KEYS = /^(f1|f9|pageup|pagedown|ctrl\+up|ctrl\+down)$/;
const CUTS_WORD = /^(ctrl\+w|(alt|ctrl)\+backspace)$/;

/** A menu that narrows as a search is typed. */
export class Finder<T extends Choice> implements Layer {
  readonly mode = "FuzzyFind";
  readonly menu: Menu<T> = new Menu();
  readonly #editor: Editor;
  readonly #search: Search<T>;
  #query: string;
  #problem?: string;

  constructor(editor: Editor, search: Search<T>) {
    this.#editor = editor;
    this.#search = search;
    this.#query = oneLine(search.query);
  }

  async open(): Promise<void> {
    await this.update();
    this.#editor.open(this);
  }

  /** Searches again, because there is more to search or the query has changed. */
  async update(): Promise<void> {
    try {
      const found = firstFound(await searchTests(this.#query), (test) => this.#search.find(test));
      this.menu.show(found, this.#search.isList);
      this.menu.index = Math.max(0, this.menu.index);
      this.#problem = found.length === 0 ? "nothing found" : undefined;
    } catch (error) {
      if (!(error instanceof ShellError)) throw error;
      this.#problem = error.message;
    }
  }

  async handle(key: Key): Promise<boolean> {
    if (this.menu.navigate(key.name)) return true;
    if (PREVIEW_KEYS.test(key.name)) return false;
    const query = editQuery(this.#query, key);
    if (query !== undefined) {
      this.#query = query;
      this.menu.index = -1;
      await this.update();
      return true;
    }
    const { selected } = this.menu;
    this.#editor.close(this);
    if (selected && !isCancelKey(key.name) && key.name !== "ctrl+c") this.#search.accept(selected);
    return key.name === "enter" || isCancelKey(key.name);
  }

  hint(): Line {
    return [
      { text: `${this.#search.title}: `, style: CYAN },
      { text: this.#query, style: BOLD },
      { text: this.#problem ? `  (${this.#problem})` : "", style: GREY },
    ];
  }

  lines(room: Size): Line[] {
    return this.menu.lines(room);
  }

  onClose(): void {
    this.#search.onClose?.();
  }
}

function editQuery(query: string, { name, sequence }: Key): string | undefined {
  if (name === "text" || name === "paste") return query + oneLine(sequence);
  if (name === "backspace") return query.slice(0, left(query, query.length));
  if (CUTS_WORD.test(name)) return query.slice(0, previousStart(NON_BLANKS)(query, query.length));
  return name === "ctrl+u" ? "" : undefined;
}

function oneLine(text: string): string {
  return text.replaceAll(/[\r\n\t]+/g, " ");
}
