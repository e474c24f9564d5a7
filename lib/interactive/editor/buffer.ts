interface Snapshot {
  readonly text: string;
  readonly cursor: number;
}

/** The text being edited, its cursor, and the steps that can be undone. */
export class EditBuffer {
  #text = "";
  /** An offset into the text, at the start of a character. */
  cursor = 0;
  readonly #done: Snapshot[] = [];
  readonly #undone: Snapshot[] = [];
  /** Where the last typed character ended, if typing there adds to the same step. */
  #typingAt?: number;
  #cutAt?: number;

  get text(): string {
    return this.#text;
  }

  get isAtEnd(): boolean {
    return this.cursor === this.#text.length;
  }

  /** The last change was a {@link cut}, and the cursor is where that left it. */
  get hasJustCut(): boolean {
    return this.#cutAt === this.cursor;
  }

  /** Replaces a stretch as one step, and puts the cursor after the new text. */
  replace(start: number, end: number, text: string): void {
    if (this.#text.slice(start, end) !== text) this.#done.push(this.#snapshot());
    this.#splice(start, end, text);
  }

  replaceAll(text: string, cursor: number = text.length): void {
    this.replace(0, this.#text.length, text);
    this.cursor = cursor;
  }

  insert(text: string): void {
    this.replace(this.cursor, this.cursor, text);
  }

  cut(start: number, end: number): void {
    this.replace(start, end, "");
    this.#cutAt = start;
  }

  /** Inserts a typed character. Typing is undone a word at a time. */
  type(character: string): void {
    if (this.#typingAt === this.cursor) this.#splice(this.cursor, this.cursor, character);
    else this.insert(character);
    if (character !== " ") this.#typingAt = this.cursor;
  }

  undo(): void {
    this.#restore(this.#done, this.#undone);
  }

  redo(): void {
    this.#restore(this.#undone, this.#done);
  }

  #splice(start: number, end: number, text: string): void {
    this.#text = this.#text.slice(0, start) + text + this.#text.slice(end);
    this.cursor = start + text.length;
    this.#undone.length = 0;
    this.#typingAt = this.#cutAt = undefined;
  }

  #restore(from: Snapshot[], to: Snapshot[]): void {
    const snapshot = from.pop();
    if (snapshot === undefined) return;
    to.push(this.#snapshot());
    ({ text: this.#text, cursor: this.cursor } = snapshot);
    this.#typingAt = this.#cutAt = undefined;
  }

  #snapshot(): Snapshot {
    return { text: this.#text, cursor: this.cursor };
  }
}
