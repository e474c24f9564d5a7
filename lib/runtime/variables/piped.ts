/** Turning what a pipe carried into a datum, and back. */

import { andThen, type Awaitable } from "../../data/awaitable.ts";
import { type Datum, datumAs, Typed } from "../../data/datum.ts";
import { decodeInput, encodingNamed } from "../../data/encoding.ts";
import { encodeText, trimFinalNewline } from "../../data/text.ts";
import type { Capture } from "../../streams/capture.ts";
import type { Frame } from "../frame.ts";
import { writeValue } from "../typed_io.ts";
import { operandOf } from "./contents.ts";

/** The types of the files that people save from editors and spreadsheets. */
const FILE_TYPES = new Set(["json", "jsonl", "jsonc", "yaml", "toml", "xml", "hcl", "csv", "tsv"]);

/** What was captured, less one final newline. */
export function datumOfCapture(output: Capture, frame: Frame): Datum {
  if (output.value !== undefined) return output.value;
  return datumOfText(output.type, output.text, frame, output.origin);
}

/** Text that came with a type, less one final newline. If it is not of that type, it is a string. */
export function datumOfText(type: string, written: string, frame: Frame, origin?: string): Datum {
  if (FILE_TYPES.has(type)) {
    return Typed.ofText(type, trimFinalNewline(asUnicode(written, frame)), origin);
  }
  const text = trimFinalNewline(written);
  if (type === "str") return text;
  try {
    return datumAs(type, text);
  } catch {
    return text;
  }
}

/** A document that was saved as UTF-16 or in a code page is held as the text that it means. */
function asUnicode(text: string, frame: Frame): string {
  return text.isWellFormed() && !text.slice(0, 2).includes("\0")
    ? text
    : decodeInput(encodeText(text), encodingNamed(String(frame.setting("data", "encoding"))));
}

/** Writes a datum to stdout under its type. */
export function writeDatum(datum: Datum, frame: Frame): Awaitable<void> {
  if (!(datum instanceof Typed)) return writeValue(frame, datum);
  frame.stdout.setType(datum.type, datum.origin);
  if (datum.type === "json") {
    return andThen(
      operandOf(datum, frame),
      (value) =>
        datum.value === undefined
          ? frame.stdout.write(datum.text)
          : writeValue(frame, value, "json"),
    );
  }
  // A variable has lost its final newline, which these types always end in.
  const endsInNewline = (datum.type === "yaml" || datum.type === "toml") &&
    !datum.text.endsWith("\n");
  return frame.stdout.write(endsInNewline ? `${datum.text}\n` : datum.text);
}
