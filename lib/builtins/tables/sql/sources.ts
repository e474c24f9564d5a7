import { textOfDatum, typeOfDatum } from "../../../data/datum.ts";
import type { Call } from "../../../runtime/call.ts";
import { findVariable, unsetVariable } from "../../../runtime/variables/access.ts";
import type { Input } from "../../../streams/io.ts";
import { inputOf } from "../../../streams/read.ts";
import { interruptible } from "../../../streams/views.ts";
import { openInput } from "../../files/open_input.ts";
import { readTable } from "../read_table.ts";
import type { Sqlite } from "./database.ts";
import type { TableSource } from "./query.ts";
import { TableLoader } from "./table_loader.ts";

/** A source that is in the database, with the data type that it had. */
export interface LoadedTable {
  readonly kind: TableSource["kind"];
  readonly type: string;
  readonly loader: TableLoader;
}

export async function loadTable(
  call: Call,
  sqlite: Sqlite,
  source: TableSource,
): Promise<LoadedTable> {
  const isSet = (key: string): boolean => call.frame.setting("select", key) === true;
  const hasHeadings = isSet("table-includes-headings");
  const loader = new TableLoader(sqlite, source.table, {
    hasHeadings,
    failIrregular: isSet("fail-irregular-columns"),
    mergeTrailing: isSet("merge-trailing-columns"),
  });
  const input = await inputFrom(source, call);
  try {
    for await (const elements of readTable(call.frame, input, { hasHeadings })) {
      for (const element of elements) {
        loader.add(element);
        const pause = call.pace();
        if (pause) await pause;
      }
    }
  } finally {
    if (source.kind === "file") input.cancel();
  }
  for (const _ of loader.finish()) await call.pace();
  return { kind: source.kind, type: await input.type(), loader };
}

async function inputFrom({ kind, name }: TableSource, call: Call): Promise<Input> {
  if (kind === "stdin") return call.stdin;
  if (kind === "file") return (await openInput(call, name)).input;
  if (kind === "pipe") return interruptible(call.shell.pipes.input(name), () => call.signal);
  const datum = findVariable(name, call.frame);
  if (datum === undefined) throw unsetVariable({ name, path: [] }, call.frame);
  return inputOf(textOfDatum(datum), typeOfDatum(datum));
}
