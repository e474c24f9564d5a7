import type { Reader, Writer } from "../codec.ts";

const SLICE_LENGTH = 8 * 1024;

/** Turns text that arrives in pieces into other text. */
export interface TextFilter {
  push(text: string): string;
  end(): string;
  /** Whether the rest of the input can make no difference. */
  isDone?(): boolean;
  /** Throws for a fault that did not stop the output. Called once all of that is written. */
  check?(): void;
}

/** Writes a whole list. */
export function writeAll<T>(writer: Writer<T>, items: readonly T[]): string {
  return writer.push(items) + writer.end();
}

/** Cuts text up, so that the rows made of it die young: the collector copies all that do not. */
export function* slicesOf(text: string): Generator<string> {
  for (let at = 0; at < text.length; at += SLICE_LENGTH) yield text.slice(at, at + SLICE_LENGTH);
}

/** Joins a reader to a writer. */
export function connect<T>(reader: Reader<T>, writer: Writer<T>): TextFilter {
  return {
    push(text): string {
      let output = "";
      for (const slice of slicesOf(text)) output += writer.push(reader.push(slice));
      return output;
    },
    end: () => writeAll(writer, reader.end()),
  };
}
