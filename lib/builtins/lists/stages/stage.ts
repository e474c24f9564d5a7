/** Runs a list builtin as a TransformStream, over any data type. */

import { ExactNumber } from "../../../data/value.ts";
import type { Call } from "../../../runtime/call.ts";
import { inputDecoder } from "../../../runtime/typed_io.ts";
import { LineList } from "../../../streams/lists/line_list.ts";
import type { Element, ListFormat, Shortcut } from "../../../streams/lists/list.ts";
import { ValueList } from "../../../streams/lists/value_list.ts";
import { type Held, Holding, pack, unpack } from "../held.ts";

/** What the builtins that make one list of another declare alike. */
export const LIST_FILTER = {
  input: "any",
  output: "same",
  safe: true,
  opensNoFiles: true,
} as const;

/** How many elements become one chunk, so that a long list is never one string. */
const WRITE_BATCH = 4096;

/** Types that hold one value, which is taken as a line of text. */
const SCALARS = ["int", "num", "float", "bool", "null"];

/** What a list builtin does to the elements, a batch at a time. */
export interface Stage {
  push(elements: Element[]): Element[];
  /** The elements that were held back. To fail, throw from here. */
  end?(): Iterable<Element>;
  /** It needs no more input. */
  isDone?(): boolean;
  readonly shortcut?: Shortcut;
}

export type ListStream = TransformStream<Uint8Array, Uint8Array | string>;

/** The stream that sends the call's input through a stage. */
export async function listStream(
  call: Call,
  makeStage: (format: ListFormat) => Stage,
): Promise<ListStream> {
  const format = await formatOf(call);
  const stage = makeStage(format);
  const emit = (controller: Controller, elements: Iterable<Element>, isLast: boolean): void => {
    const send = (data: Uint8Array | string): void => {
      if (data.length > 0) controller.enqueue(data);
    };
    const batch: Element[] = [];
    for (const element of elements) {
      if (batch.push(element) === WRITE_BATCH) send(format.write(batch.splice(0), false));
    }
    send(format.write(batch, isLast));
  };
  return new TransformStream({
    transform(chunk, controller): void {
      emit(controller, stage.push(format.read(chunk, stage.shortcut)), false);
      if (!stage.isDone?.()) return;
      emit(controller, stage.end?.() ?? [], true);
      controller.terminate();
    },
    flush(controller): void {
      emit(controller, stage.push(format.read(null, stage.shortcut)), false);
      emit(controller, stage.end?.() ?? [], true);
    },
  });
}

type Controller = TransformStreamDefaultController<Uint8Array | string>;

async function formatOf(call: Call): Promise<ListFormat> {
  const { stdin, stdout, shell, frame } = call;
  const inputType = await stdin.type();
  const type = SCALARS.includes(inputType) ? "str" : inputType;
  const codec = await shell.types.get(type);
  stdout.setType(type);
  const decoder = await inputDecoder(frame, stdin);
  const context = frame.codecContext(stdin.origin);
  if (!codec.lineBased) return new ValueList(codec, context, decoder, () => protectFile(call));
  if (codec.name !== "csv") return new LineList(!stdout.isTerminal, decoder);
  const { RecordList } = await import("../../../streams/lists/record_list.ts");
  return new RecordList(!stdout.isTerminal, decoder, context);
}

/** `open a.yaml | regexp s/x/y/ |> a.yaml` looks like an edit of its text, and would wreck it. */
function protectFile(call: Call): void {
  if (call.stdin.origin === undefined) return;
  call.failWrites(0, "would change the document's shape; to edit its lines, put `cast str` first");
}

/** A stage that needs the whole list at once. */
export function wholeList(format: ListFormat, arrange: (held: Held[]) => Held[]): Stage {
  const held: Held[] = [];
  const holding = new Holding();
  return {
    push(elements): Element[] {
      for (const element of elements) {
        held.push(pack(element, format));
        holding.add(element.text);
      }
      holding.check();
      return [];
    },
    end: () => arrange(held).values().map((item) => unpack(item, format)),
  };
}

/** Numbers and booleans leave a text filter as text. Lists and maps stay what they are. */
export function asText(element: Element, format: ListFormat): Element {
  if (format instanceof LineList) return element;
  const { data } = element;
  return typeof data === "number" || typeof data === "boolean" || data instanceof ExactNumber
    ? element.withText(element.text)
    : element;
}
