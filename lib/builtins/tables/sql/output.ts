import type { Codec, Writer } from "../../../data/codec.ts";
import { elementWriter } from "../../../data/streaming/elements.ts";
import { toText } from "../../../data/coerce.ts";
import { distinctNames } from "../../../data/tables/cells.ts";
import { writeAll } from "../../../data/streaming/filter.ts";
import { recordOf } from "../../../data/tables/records.ts";
import type { Value } from "../../../data/value.ts";
import type { Call } from "../../../runtime/call.ts";
import { tableCodec } from "../read_table.ts";
import type { Result } from "./results.ts";
import type { LoadedTable } from "./sources.ts";

type ResultRow = readonly Value[];

/** Writes a result in the type and the shape of the tables that it came from. */
export async function writeResult(
  call: Call,
  { headings, batches }: Result,
  tables: readonly LoadedTable[],
): Promise<void> {
  const { frame, stdout } = call;
  const type = resultType(tables) ?? String(frame.setting("select", "data-type"));
  const codec = await tableCodec(frame, type === "commonlog" ? "csv" : type);
  const asMaps = tables[0]?.loader.holdsMaps && codec.writeRows === undefined;
  const writer = asMaps ? mapWriter(call, codec, headings) : rowWriter(call, codec);
  stdout.setType(codec.name);
  const top = !asMaps && frame.setting("select", "print-headings") ? [headings] : [];
  for await (const rows of batches) {
    await stdout.write(writer.push([...top.splice(0), ...rows]));
    await call.pace();
  }
  await stdout.write(writeAll(writer, top));
}

function resultType(tables: readonly LoadedTable[]): string | undefined {
  const piped = tables.find(({ kind }) => kind === "stdin");
  const agree = tables.every(({ kind, type }) => kind === "file" && type === tables[0].type);
  return piped?.type ?? (agree ? tables[0]?.type : undefined);
}

function rowWriter({ frame }: Call, codec: Codec): Writer<ResultRow> {
  const context = frame.codecContext();
  const writer = codec.writeRows?.(context) ?? elementWriter(codec, context);
  return {
    push: (rows) => writer.push(rows.map((row) => row.map(toText))),
    end: () => writer.end(),
  };
}

function mapWriter({ frame }: Call, codec: Codec, headings: readonly string[]): Writer<ResultRow> {
  const writer = elementWriter(codec, frame.codecContext());
  const keys = distinctNames(headings);
  return {
    push: (rows) => writer.push(rows.map((row) => recordOf(keys, row))),
    end: () => writer.end(),
  };
}
