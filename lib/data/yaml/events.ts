import { loadYaml, type YamlEvent } from "../../deps.ts";
import { positionAt } from "../../diagnostics/source.ts";
import {
  type Capacity,
  checkCapacity,
  isStackOverflow,
  MAX_DATA_DEPTH,
  TOO_DEEP,
} from "../limits.ts";
import { malformed } from "../malformed.ts";
import { ShellError } from "../../diagnostics/error.ts";

const library = await loadYaml();

export const { COLLECTION_STYLE, EVENT_ID, SCALAR_STYLE, getScalarValue } = library;

export type ScalarEvent = Extract<YamlEvent, { valueStart: number }>;
export type CollectionEvent = Extract<YamlEvent, { start: number }>;

export const YAML_CAPACITY: Capacity = {
  characters: 25_000_000,
  values: 1_000_000,
  marks: /[,[{]|(?:[-?:]|\.\.\.)(?=\s|$)/,
};

export function invalidYaml(
  text: string,
  at: number,
  problem: string,
  origin?: string,
): ShellError {
  return malformed("YAML", problem, positionAt(text, at), origin);
}

/** Checks the syntax of a text, and gives its nodes in order. */
export function parseEvents(text: string, origin?: string): YamlEvent[] {
  checkCapacity(text, YAML_CAPACITY, origin);
  try {
    return withoutLastMarks(library.parseEvents(text, { maxDepth: MAX_DATA_DEPTH + 2 }));
  } catch (error) {
    if (isStackOverflow(error)) throw new ShellError(TOO_DEEP);
    if (!(error instanceof library.YAMLException)) throw error;
    const problem = error.reason.includes("maxDepth") ? TOO_DEEP : error.reason;
    throw invalidYaml(text, error.mark?.position ?? 0, problem, origin);
  }
}

/** Generated files often end in a `---` with nothing after it, which nobody means as a document. */
function withoutLastMarks(events: YamlEvent[]): YamlEvent[] {
  while (events.length >= 3) {
    const [document, node] = events.slice(-3);
    const isBlank = node.type === EVENT_ID.SCALAR && node.valueStart < 0 && node.tagStart < 0;
    if (!isBlank || document.type !== EVENT_ID.DOCUMENT || document.explicitEnd) break;
    events.length -= 3;
  }
  return events;
}
