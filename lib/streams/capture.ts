import { ChunkDecoder } from "../data/text.ts";
import type { Value } from "../data/value.ts";
import { ShellError } from "../diagnostics/error.ts";
import { GENERIC, type Output } from "./io.ts";

/** The most characters that a variable or a sub-shell may gather. */
export const MAX_CAPTURE_LENGTH = 256 * 1024 * 1024;

/** Gathers what is written into a string, with no stream and no waiting. */
export class Capture implements Output {
  /** The file that the text came from, if one is known. */
  origin?: string;
  #type?: string;
  #text = "";
  #decoder?: ChunkDecoder;
  #offer?: { readonly value: Value; readonly render: () => string };
  #overflow?: ShellError;

  setType(type: string, origin?: string): void {
    if (this.#type === undefined) this.origin = origin;
    this.#type ??= type;
  }

  write(data: Uint8Array | string): void {
    this.#type ??= GENERIC;
    if (typeof data === "string") this.#text = this.text + data;
    else {
      this.#renderOffer();
      this.#text += (this.#decoder ??= new ChunkDecoder()).push(data);
    }
    if (this.#text.length <= MAX_CAPTURE_LENGTH) return;
    this.#text = "";
    throw this.#overflow = new ShellError("more than 256 MiB of output cannot be held as a value", {
      hint: "pipe it to the next command, or write it to a file",
    });
  }

  writeValue(value: Value, render: () => string): void {
    if (this.isEmpty) this.#offer = { value, render };
    else this.write(render());
  }

  get type(): string {
    return this.#type ?? GENERIC;
  }

  get isEmpty(): boolean {
    return this.#text === "" && this.#offer === undefined && this.#decoder === undefined;
  }

  /** The value that was written, if nothing else was. */
  get value(): Value | undefined {
    return this.#offer?.value;
  }

  get text(): string {
    if (this.#overflow !== undefined) throw this.#overflow;
    this.#renderOffer();
    if (this.#decoder !== undefined) this.#text += this.#decoder.end();
    this.#decoder = undefined;
    return this.#text;
  }

  #renderOffer(): void {
    if (this.#offer !== undefined) this.#text = this.#offer.render();
    this.#offer = undefined;
  }
}

/** The stdout of a block that runs as a condition. */
export class Verdict extends Capture {}
