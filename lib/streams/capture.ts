import { GENERIC } from "../data/codec.ts";
import { MAX_TEXT_LENGTH } from "../data/limits.ts";
import { makeRoomForText } from "../data/memory.ts";
import { ChunkDecoder } from "../data/text.ts";
import type { Value } from "../data/value.ts";
import { ShellError } from "../diagnostics/error.ts";
import type { Output } from "./io.ts";

/** Pieces are joined this many at a time: a rope of short ones takes many times their memory. */
const PIECES_PER_JOIN = 1024;

/** Gathers what is written into a string, with no stream and no waiting. */
export class Capture implements Output {
  /** The file that the text came from, if one is known. */
  origin?: string;
  #type?: string;
  #text = "";
  #pieces?: string[];
  #length = 0;
  #decoder?: ChunkDecoder;
  #offer?: { readonly value: Value; readonly render: () => string };
  #overflow?: ShellError;

  setType(type: string, origin?: string): void {
    if (this.#type === undefined) this.origin = origin;
    this.#type ??= type;
  }

  write(data: Uint8Array | string): void {
    this.#type ??= GENERIC;
    if (this.#overflow !== undefined) throw this.#overflow;
    this.#renderOffer();
    if (typeof data === "string") this.#endDecoding();
    this.#add(typeof data === "string" ? data : (this.#decoder ??= new ChunkDecoder()).push(data));
  }

  #add(piece: string): void {
    this.#length += piece.length;
    if (this.#length > MAX_TEXT_LENGTH) {
      [this.#text, this.#pieces] = ["", undefined];
      throw this.#overflow = new ShellError(
        `more than ${MAX_TEXT_LENGTH} characters of output cannot be held as a value`,
        { hint: "pipe it to the next command, or write it to a file", isFatal: true },
      );
    }
    makeRoomForText(this.#length, piece.length);
    if (this.#text === "") this.#text = piece;
    else if ((this.#pieces ??= []).push(piece) === PIECES_PER_JOIN) this.#join();
  }

  #join(): void {
    if (this.#pieces !== undefined) this.#text += this.#pieces.join("");
    this.#pieces = undefined;
  }

  #endDecoding(): void {
    if (this.#decoder !== undefined) this.#add(this.#decoder.end());
    this.#decoder = undefined;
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
    this.#endDecoding();
    this.#join();
    return this.#text;
  }

  #renderOffer(): void {
    if (this.#offer !== undefined) this.#text = this.#offer.render();
    this.#offer = undefined;
  }
}

/** The stdout of a block that runs as a condition. */
export class Verdict extends Capture {}
