import { type Datum, textOfDatum, typeOfDatum } from "../../data/datum.ts";
import { encodeText } from "../../data/text.ts";
import type { Input } from "../../streams/io.ts";

/** The stdin of a loop's body: the current element as a line. It costs nothing unless it is read. */
export class ElementInput implements Input {
  #element: Datum = null;
  #isRead = false;
  #putBack: Uint8Array[] | undefined = undefined;

  hold(element: Datum): void {
    this.#element = element;
    this.#isRead = false;
    this.#putBack = undefined;
  }

  type(): string {
    return typeOfDatum(this.#element);
  }

  read(): Promise<Uint8Array | null> {
    const line = this.#isRead ? null : encodeText(`${textOfDatum(this.#element)}\n`);
    this.#isRead = true;
    return Promise.resolve(line ?? this.#putBack?.pop() ?? null);
  }

  unread(bytes: Uint8Array): void {
    if (bytes.length > 0) (this.#putBack ??= []).push(bytes);
  }

  cancel(): void {}
}
