/** `[` and `![` on data that streams: lines, JSON documents and tables. */
import type { Codec } from "../../data/codec.ts";
import { tableIndexer } from "../../data/tables/indexer.ts";
import { RowSelector } from "../../data/tables/selector.ts";
import type { Call } from "../../runtime/call.ts";
import { textPieces } from "../../runtime/typed_io.ts";
import type { Element } from "../../streams/lists/list.ts";
import { pipeThrough } from "../../streams/read.ts";
import { listStream, type Stage, wholeList } from "../lists/stages/stage.ts";
import { pump } from "./pump.ts";

export async function indexSequence(call: Call, codec: Codec): Promise<void> {
  const { stdin, stdout, frame, params, negated } = call;
  const context = frame.codecContext(stdin.origin);
  const other = params.findIndex((key) => !/^-?\d+$/.test(key));
  const holdsJson = codec.name === "jsonl" || codec.name === "jsonc";
  stdout.setType(codec.name);
  if (codec.readRows === undefined && other === -1) {
    const stage = (): Stage => pick(params.map(Number), negated, holdsJson);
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
function pick(numbers: readonly number[], exclude: boolean, skipsBlanks: boolean): Stage {
  const counted = (elements: Element[]): Element[] =>
    skipsBlanks ? elements.filter(({ text }) => /\S/.test(text)) : elements;
  if (numbers.some((number) => number < 0)) {
    return wholeList((all) => {
      const elements = counted(all);
      const places = numbers.map((number) => number < 0 ? elements.length + number : number);
      return pick(places.filter((place) => place >= 0), exclude, false).push(elements);
    });
  }
  const wanted = new Set(numbers);
  const last = numbers.reduce((a, b) => Math.max(a, b), 0);
  let count = 0;
  return {
    push: (elements) => counted(elements).filter(() => wanted.has(count++) !== exclude),
    isDone: () => !exclude && count > last,
  };
}
