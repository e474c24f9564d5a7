/** The events that the prompt fires. */

import { isTruthy, toText } from "../../data/coerce.ts";
import { type Datum, textOfDatum, Typed } from "../../data/datum.ts";
import { parseJson } from "../../data/json.ts";
import { isList, isMap, type ValueMap } from "../../data/value.ts";
import { didYouMean } from "../../diagnostics/nearest.ts";
import type { Interpreter } from "../../runtime/interpreter.ts";
import type { JobStreams } from "../../runtime/job.ts";
import { Capture } from "../../streams/capture.ts";
import { inputOf } from "../../streams/read.ts";
import type { EventType, Handler } from "./handler.ts";
import { constantsOf, sequenceOf } from "./key_constants.ts";
import { Events } from "./registry.ts";

const PROMPT_OPERATIONS = [
  "before",
  "return",
  "after",
  "command-completion",
  "abort",
  "eof",
] as const;
const PREVIEW_KINDS = ["builtin", "function", "exec"] as const;
const THIRTY_DAYS = 30 * 24 * 3600;

export const onPrompt: EventType = oneOf(PROMPT_OPERATIONS);
export const onPreview: EventType = oneOf(PREVIEW_KINDS);
export const onKeyPress: EventType = {
  isNamespaced: true,
  parse: (interrupt) => constantsOf(sequenceOf(interrupt)),
};

function oneOf(choices: readonly string[]): EventType {
  return {
    isNamespaced: true,
    parse(interrupt, call): string {
      if (choices.includes(interrupt)) return interrupt;
      const hint = didYouMean(interrupt, choices) ?? `it takes ${choices.join(", ")}`;
      throw call.error(`${call.params[0]} has no interrupt \`${interrupt}\``, { param: 1, hint });
    },
  };
}

/** Runs the `onPrompt` handlers of an operation. */
export async function firePrompt(
  shell: Interpreter,
  streams: JobStreams,
  operation: typeof PROMPT_OPERATIONS[number],
  line: string = "",
  status: number = -1,
): Promise<void> {
  for (const handler of shell.state(Events).handlers("onPrompt", operation)) {
    const details = { Name: handler.name, Operation: operation, CmdLine: line, ExitNum: status };
    await handler.fire(details, streams);
  }
}

/** The line editor as a key's handler finds it. The cursor counts characters. */
export interface EditorState {
  readonly line: string;
  readonly cursor: number;
  readonly inputMode: string;
  readonly previewMode: string;
}

/** What the handlers of a key ask of the line editor. */
export interface KeyResponse {
  line: string;
  cursor: number;
  hint: string;
  readonly actions: string[];
  /** The key is to do what it usually does as well. */
  continues: boolean;
}

/** Whether what the terminal sent has an `onKeyPress` handler. */
export function isKeyBound(shell: Interpreter, sequence: string): boolean {
  return keyHandlers(shell, sequence).length > 0;
}

/** Runs the handlers of a key, for as long as each says to continue. */
export async function fireKeyPress(
  shell: Interpreter,
  streams: JobStreams,
  sequence: string,
  { line, cursor, inputMode, previewMode }: EditorState,
): Promise<KeyResponse> {
  const response: KeyResponse = { line, cursor, hint: "", actions: [], continues: true };
  const modes = { IsMasked: false, InputMode: inputMode, PreviewMode: previewMode };
  for (const handler of keyHandlers(shell, sequence)) {
    const { line: Line, cursor: CursorPos } = response;
    const details = { Name: handler.name, Line, CursorPos, KeyPress: sequence, ...modes };
    const returned = await withReturn(
      { Actions: [], Continue: false, SetCursorPos: CursorPos, SetHintText: "", SetLine: Line },
      (variables) => handler.fire(details, streams, variables),
    );
    response.line = toText(returned.SetLine);
    response.cursor = Math.max(0, Math.trunc(Number(toText(returned.SetCursorPos))) || 0);
    response.hint = toText(returned.SetHintText) || response.hint;
    response.actions.push(
      ...(isList(returned.Actions) ? returned.Actions : [returned.Actions]).map(toText),
    );
    response.continues = isTruthy(toText(returned.Continue));
    if (!response.continues) break;
  }
  return response;
}

function keyHandlers(shell: Interpreter, sequence: string): Handler[] {
  return shell.state(Events).handlers("onKeyPress", constantsOf(sequence));
}

/** What the `onPreview` handlers say about a command, or nothing. */
export async function firePreview(
  shell: Interpreter,
  kind: typeof PREVIEW_KINDS[number],
  item: string,
  line: string,
  width: number,
  signal: AbortSignal,
): Promise<string> {
  const pages: string[] = [];
  for (const handler of shell.state(Events).handlers("onPreview", kind)) {
    if (signal.aborted) break;
    pages.push(await preview(handler, item, line, width, signal));
  }
  return pages.filter((page) => page !== "").join("\n");
}

const previews = new WeakMap<Handler, Map<string, { text: string; until: number }>>();

async function preview(
  handler: Handler,
  item: string,
  line: string,
  width: number,
  signal: AbortSignal,
): Promise<string> {
  const cache = previews.get(handler) ?? new Map();
  previews.set(handler, cache);
  const [byItem, byLine] = [`${width} ${item}`, `${width} ${item}\0${line}`];
  const known = cache.get(byLine) ?? cache.get(byItem);
  if (known !== undefined && Date.now() < known.until) return known.text;

  const { name: Name, interrupt: Operation, shell, module } = handler;
  const details = { Name, Operation, PreviewItem: item, CmdLine: line, Width: width };
  const output = new Capture();
  const returned = await withReturn(
    { CacheCmdLine: false, CacheTTL: THIRTY_DAYS, Display: true },
    async (variables) => {
      const streams = { stdin: inputOf(""), stdout: output, stderr: output };
      const { job, outcome } = shell.runDetached(
        streams,
        module,
        (frame) => handler.call(frame, details, variables),
      );
      const stop = (): void => job.interrupt("SIGTERM");
      signal.addEventListener("abort", stop);
      await outcome;
      signal.removeEventListener("abort", stop);
    },
  );
  const text = isTruthy(toText(returned.Display)) ? output.text : "";
  const until = signal.aborted ? 0 : Date.now() + Number(toText(returned.CacheTTL)) * 1000;
  cache.set(isTruthy(toText(returned.CacheCmdLine)) ? byLine : byItem, { text, until });
  return text;
}

/** Runs a handler with `$EVENT_RETURN` set to `initial`, and gives what it made of that. */
async function withReturn(
  initial: ValueMap,
  run: (variables: Map<string, Datum>) => Promise<void>,
): Promise<ValueMap> {
  const variables = new Map<string, Datum>([["EVENT_RETURN", initial]]);
  await run(variables);
  const datum = variables.get("EVENT_RETURN") ?? initial;
  try {
    const value = datum instanceof Typed ? datum.value ?? parseJson(textOfDatum(datum)) : datum;
    return isMap(value) ? { ...initial, ...value } : initial;
  } catch {
    return initial;
  }
}
