import { toKindOf } from "../../../data/coerce.ts";
import { parseJson } from "../../../data/json/parse.ts";
import { stringifyJson } from "../../../data/json/stringify.ts";
import { ShellError } from "../../../diagnostics/error.ts";
import type { Element, ListFormat } from "../../../streams/lists/list.ts";

/** New elements for a list of some type, each of the same kind as the one they will stand by. */
export function additions(
  texts: readonly string[],
  format: ListFormat,
  type: string,
  neighbour?: Element,
): Element[] {
  // `foreach` calls whatever its block prints jsonl, so only the lines tell whether it is JSON.
  const holdsJson = type === "jsonl" && (!neighbour?.text.trim() || isJson(neighbour.text));
  return texts.map((text) =>
    format.create(holdsJson ? asJsonLine(text) : toKindOf(text, neighbour?.data))
  );
}

function asJsonLine(text: string): string {
  return isJson(text) ? text.trim().replace(/[\r\n]+/g, " ") : stringifyJson(text);
}

function isJson(text: string): boolean {
  try {
    parseJson(text);
    return true;
  } catch (error) {
    if (error instanceof ShellError) return false;
    throw error;
  }
}
