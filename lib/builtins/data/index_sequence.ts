/** `[` and `![` on data that streams: lines, JSON documents and tables. */
import type { Codec } from "../../data/codec.ts";
import { tableIndexer } from "../../data/tables/indexer.ts";
import { RowSelector } from "../../data/tables/selector.ts";
import type { Call } from "../../runtime/call.ts";
import { textPieces } from "../../runtime/typed_io.ts";
import type { Element, ListFormat } from "../../streams/lists/list.ts";
import { pipeThrough } from "../../streams/read.ts";
import { listStream, type Stage } from "../lists/stages/stage.ts";
import { Tail } from "../lists/stages/tail.ts";
import { pump } from "./pump.ts";

export async function indexSequence(call: Call, codec: Codec): Promise<void> {
  const { stdin, stdout, frame, params, negated } = call;
  const context = frame.codecContext(stdin.origin);
  const other = params.findIndex((key) => !/^-?\d+$/.test(key));
  const holdsJson = codec.name === "jsonl" || codec.name === "jsonc";
  stdout.setType(codec.name);
  if (codec.readRows === undefined && other === -1) {
    const stage = (format: ListFormat): Stage =>
      pick(params.map(Number), negated, holdsJson, format);
    return pipeThrough(stdin, await listStream(call, stage), stdout);
  }
  if (codec.readRows === undefined && !holdsJson) {
    throw call.error(`lines are picked by number, not by \`${params[other]}\``, {
      param: other,
      hint: "for keys or columns, first say what the text is, as in `cast json` or `cast generic`",
    });
  }
  const filter = tableIndexer(codec, new RowSelector(params, negated), context);
  await pump(textPieces(stdin, frame), filter, stdout);
}

/** Keeps the numbered elements, or all the others, in the order that they come. */
function pick(
  numbers: readonly number[],
  exclude: boolean,
  skipsBlanks: boolean,
  format: ListFormat,
): Stage {
  const wanted = new Set(numbers);
  const lag = numbers.reduce((most, number) => Math.max(most, -number), 0);
  const last = numbers.reduce((most, number) => Math.max(most, number), 0);
  const tail = new Tail(lag, format);
  const counted = (elements: Element[]): Element[] =>
    skipsBlanks ? elements.filter(({ text }) => /\S/.test(text)) : elements;
  return {
    push: (elements) => tail.push(counted(elements), (index) => wanted.has(index) !== exclude),
    end: () =>
      tail.end((index) => (wanted.has(index) || wanted.has(index - tail.seen)) !== exclude),
    isDone: () => !exclude && lag === 0 && tail.seen > last,
  };
}
