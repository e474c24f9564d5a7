import { GENERIC } from "../../data/codec.ts";
import { type Datum, Typed } from "../../data/datum.ts";
import { JsonLinesReader } from "../../data/json/documents.ts";
import { isList, isMap, type Value } from "../../data/value.ts";
import type { Call } from "../../runtime/call.ts";
import { inputDecoder, readElements, textPieces } from "../../runtime/typed_io.ts";
import { partOf } from "../../runtime/variables/contents.ts";

/** The input's elements as values, in batches, without blank lines. */
export async function* valueBatches({ frame, stdin }: Call): AsyncGenerator<readonly Value[]> {
  const type = await stdin.type();
  // A line of plain text keeps its bytes, as it may be written back or name a file.
  const assumed = type === "str" || type === GENERIC ? "utf-8" : undefined;
  const decoder = await inputDecoder(frame, stdin, assumed);
  for await (const batch of readElements(frame, stdin, decoder)) {
    yield type === "json" || !batch.includes("") ? batch : batch.filter((item) => item !== "");
  }
}

/** The same as a variable holds them: a part of a document or a table keeps its type. */
export async function* datumBatches(call: Call): AsyncGenerator<readonly Datum[]> {
  const { frame, stdin } = call;
  const codec = await call.shell.types.get(await stdin.type());
  if (codec.name === "jsonl") {
    const reader = new JsonLinesReader(keepLine, stdin.origin);
    for await (const piece of textPieces(stdin, frame)) yield reader.push(piece);
    yield reader.end();
  } else if (codec.name === "yaml" || codec.name === "toml") {
    for await (const batch of valueBatches(call)) {
      yield batch.map((item) => partOf(codec, item, frame));
    }
  } else if ([GENERIC, "csv", "tsv"].includes(codec.name)) {
    for await (const batch of valueBatches(call)) {
      yield batch.map((line) => typeof line === "string" ? Typed.ofText(codec.name, line) : line);
    }
  } else yield* valueBatches(call);
}

function keepLine(value: Value, line: string): Datum {
  return isList(value) || isMap(value) ? Typed.ofValue("json", value, () => line) : value;
}
