/** A program's own data types. */

import type { Codec } from "../data/codec.ts";
import { ShellError } from "../diagnostics/error.ts";
import { fromValue, toValue } from "./values.ts";

/** A format that `open`, `format`, `[ ]`, `foreach` and the rest can then work on. */
export interface DataType {
  /** What scripts call it. It replaces any type of that name. */
  readonly name: string;
  /** The file extensions that `open` chooses it for, without the dot. */
  readonly extensions?: readonly string[];
  /** Reads a whole document as JSON-like data, or throws. */
  decode(text: string): unknown;
  /** Writes such data as a document, or throws. */
  encode(value: unknown): string;
}

export function adaptDataType(type: DataType): Codec {
  function explaining<T>(verb: string, work: () => T): T {
    try {
      return work();
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : cause;
      throw new ShellError(`cannot ${verb} ${type.name}: ${reason}`, { cause });
    }
  }
  return {
    name: type.name,
    decode: (text) => explaining("read", () => toValue(type.decode(text))),
    encode: (value) => explaining("write", () => asText(type.encode(fromValue(value)))),
  };
}

function asText(encoded: unknown): string {
  if (typeof encoded !== "string") throw new TypeError("`encode` did not give a string");
  return encoded;
}
