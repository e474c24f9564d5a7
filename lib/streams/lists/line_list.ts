import { toText } from "../../data/coerce.ts";
import type { InputDecoder } from "../../data/encoding.ts";
import { CR, decodeText, LF } from "../../data/text.ts";
import type { Value } from "../../data/value.ts";
import { eachLine, LineBlocks } from "../lines.ts";
import { CodePage } from "./code_page.ts";
import { doubtfulLine, Line } from "./line.ts";
import { type Element, type ListFormat, Passage, type Shortcut } from "./list.ts";
import { Transcoder } from "./transcoder.ts";

/** A list of lines. Those that pass through keep every byte; the last gains an ending if it has none. */
export class LineList implements ListFormat {
  readonly #transcoder: Transcoder;
  readonly #blocks = new LineBlocks();
  /** The ending of the first line, which new lines take. */
  #ending?: string;
  #codePage?: CodePage;

  /** `keepsEncoding` is false where only UTF-8 will do, as on a terminal. */
  constructor(readonly keepsEncoding: boolean, decoder: InputDecoder) {
    this.#transcoder = new Transcoder(decoder);
  }

  read(chunk: Uint8Array | null, shortcut?: Shortcut): Element[] {
    const blocks = this.#blocks.push(this.#transcoder.read(chunk));
    if (chunk === null) blocks.push(...this.#blocks.end());
    const elements: Element[] = [];
    for (const block of blocks) this.#readBlock(decodeText(block), elements, shortcut);
    return elements;
  }

  create(value: Value): Element {
    return new Line(toText(value), this.#ending ?? "\n");
  }

  isPlain(element: Element): boolean {
    return element.constructor === Line && (element as Line).ending === this.#ending;
  }

  write(elements: readonly Element[]): Uint8Array | string {
    let text = "";
    const codePage = this.keepsEncoding ? this.#codePage : undefined;
    for (const element of elements) text += codePage ? codePage.store(element) : element.data;
    return this.keepsEncoding ? this.#transcoder.write(text) : text;
  }

  #readBlock(text: string, elements: Element[], shortcut?: Shortcut): void {
    const { terminator } = this.#blocks;
    const usual = this.#ending ??= terminator === "\r"
      ? terminator
      : /\r?\n/.exec(text)?.[0] ?? "\n";
    const isUtf8 = text.isWellFormed();
    const name = this.#transcoder.codePage;
    if (name !== undefined) {
      const codePage = this.#codePage ??= new CodePage(name);
      return eachLine(text, terminator, (line, ending) => {
        elements.push(codePage.line(line, ending || usual));
      });
    }
    if (shortcut && isUtf8 && text.endsWith("\n") && terminator === "\n") {
      return sift(text, shortcut, elements);
    }
    eachLine(text, terminator, (line, ending) => {
      elements.push(isUtf8 ? new Line(line, ending || usual) : doubtfulLine(line, ending || usual));
    });
  }
}

/** Adds the lines that the sieve finds, without looking for the ends of the others. */
function sift(text: string, { sieve, others }: Shortcut, elements: Element[]): void {
  let done = 0;
  for (sieve.lastIndex = 0; sieve.test(text); sieve.lastIndex = done) {
    let start = sieve.lastIndex;
    const end = text.indexOf("\n", start);
    while (start > done && text.charCodeAt(start - 1) !== LF) start--;
    if (others === "keep" && start > done) elements.push(new Passage(text.slice(done, start)));
    elements.push(
      text.charCodeAt(end - 1) === CR
        ? new Line(text.slice(start, end - 1), "\r\n")
        : new Line(text.slice(start, end), "\n"),
    );
    done = end + 1;
  }
  if (others === "keep" && done < text.length) elements.push(new Passage(text.slice(done)));
}
