import { encodeAs, type EncodingName } from "../../data/encoding.ts";
import { decodeText, encodeText } from "../../data/text.ts";
import { JoinedLines, Line } from "./line.ts";
import type { Element } from "./list.ts";

/** A line that keeps the bytes it was decoded from, as encoding it again may not give them. */
class DecodedLine extends Line {
  constructor(text: string, ending: string, readonly stored: string) {
    super(text, ending);
  }
}

/** Lines in the code page that the user chose. Their bytes come and go as `decodeText` has them. */
export class CodePage {
  readonly #decoder: TextDecoder;

  constructor(private readonly name: EncodingName) {
    this.#decoder = new TextDecoder(name);
  }

  line(stored: string, ending: string): Line {
    const text = isAscii(stored) ? stored : this.#decoder.decode(encodeText(stored));
    return new DecodedLine(text, ending, stored + ending);
  }

  store(element: Element): string {
    if (element instanceof DecodedLine) return element.stored;
    if (element instanceof JoinedLines) return element.lines.map(this.store, this).join("");
    const text = String(element.data);
    return isAscii(text) ? text : decodeText(encodeAs(text, this.name));
  }
}

function isAscii(text: string): boolean {
  return !/[\x80-\uffff]/.test(text);
}
