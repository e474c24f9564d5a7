import type { Value } from "./value.ts";

/** The type of data that no writer has named, such as a program's output. */
export const GENERIC = "*";

/** What a codec may know about the place where it is used. */
export interface CodecContext {
  /** The output is for a person, as the script's own stdout is, so it may be indented. */
  readonly pretty: boolean;
  /** The file that the text came from, if one is known: for errors, and for `tsconfig.json`. */
  readonly origin?: string;
  /** The shell's working folder. */
  readonly cwd: string;
  /** The current value of a `config` setting. */
  setting(app: string, key: string): Value;
  /** Whether the user has set it, which beats detection. */
  isSet(app: string, key: string): boolean;
}

/** Reads text that arrives in pieces. No result may depend on where the pieces were cut. */
export interface Reader<T> {
  /** Takes the next piece and gives the items that it completes. */
  push(text: string): T[];
  /** Gives the remaining items. */
  end(): T[];
}

/** Writes items that arrive in batches. */
export interface Writer<T> {
  /** Takes the next items and gives their text. */
  push(items: readonly T[]): string;
  /** Gives the remaining text. */
  end(): string;
}

/** One row of a table. The first row of a table holds its headings. */
export type Row = readonly string[];

/** A data type: how its text becomes a value and back. Bad text throws a `ShellError`. */
export interface Codec {
  /** The name that pipes and variables carry, such as `json`. */
  readonly name: string;
  /** Reads a whole document. */
  decode(text: string, context: CodecContext): Value;
  /** Writes a whole document. */
  encode(value: Value, context: CodecContext): string;
  /** Each line is one element of the list, so a filter can pass lines on byte for byte. */
  readonly lineBased?: boolean;
  /** Streams the elements that `foreach` and the list builtins see; else `decode` gives them. */
  readElements?(context: CodecContext): Reader<Value>;
  /** Streams a list out; without it the list is gathered for `encode`. */
  writeElements?(context: CodecContext): Writer<Value>;
  /**
   * Streams the list that `decode` would give, if a document that begins with `start` is a list.
   * `start` holds more than white space.
   */
  readList?(start: string, context: CodecContext): Reader<Value> | undefined;
  /** Finishes a path that a user wrote: in XML, say, a path need not name the root element. */
  completePath?(document: Value, keys: readonly string[]): readonly string[];
  /**
   * The document that holds just one list or map from inside another, found under `keys`. It is
   * undefined if this type has no such document, and then the part is handed on as JSON.
   */
  documentFor?(part: Value, keys: readonly string[]): Value | undefined;
  /** Streams a table in. */
  readRows?(context: CodecContext): Reader<Row>;
  /** Streams a table out. */
  writeRows?(context: CodecContext): Writer<Row>;
}
