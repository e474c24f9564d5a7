/** The keys or columns of whatever is piped into an index. */

import type { Reader, Row } from "../../../data/codec.ts";
import { decodeInput } from "../../../data/encoding.ts";
import { childOf } from "../../../data/structure/key_path.ts";
import { encodeText } from "../../../data/text.ts";
import { isList, isMap, type Value } from "../../../data/value.ts";
import { ShellError } from "../../../diagnostics/error.ts";
import { readDocument } from "../../../runtime/typed_io.ts";
import { type Gathered, runCodeAside } from "../../aside.ts";
import { sampleOf } from "../../assist/sample.ts";
import { areSafe, forbidUnsafe } from "../../safety.ts";
import { type Candidate, type Request, type Source, sourceOf } from "../candidate.ts";

const MAX_KEYS = 1000;
/** Plenty for a table's headings, which is all that is wanted of it. */
const HEAD_LENGTH = 64 * 1024;

/** Runs the stages on the left, if they are safe to run unasked, and gives what they print. */
export async function upstreamOutput(
  request: Request,
  signal: AbortSignal,
): Promise<Gathered | undefined> {
  const { session, text, upstream } = request;
  if (upstream.length === 0) return undefined;
  const code = text.slice(upstream[0].start, upstream.at(-1)!.end);
  if (!await areSafe(code, session)) return undefined;
  const options = { signal, prepare: forbidUnsafe(session), expandsGlobs: true };
  return (await runCodeAside(session, "<prompt>", code, options)).stdout;
}

/** With `isPath`, the word is a path such as `/a/b`, as `[[` and `alter` take. */
export function keySource(request: Request, isPath: boolean): Source {
  return sourceOf(async (signal) => {
    const output = await upstreamOutput(request, signal);
    if (output === undefined) return [];
    const { shell, frame } = request.session;
    const codec = await shell.types.get(output.type);
    if (codec.readRows !== undefined && codec.name !== "jsonl" && !isPath) {
      return columnsOf(decodeInput(encodeText(output.text)), codec.readRows(frame.codecContext()));
    }
    if (output.isCut) throw new ShellError("the document is too large to offer its keys");
    const { value } = await readDocument(frame, output.input());
    return isPath ? pathsIn(value, request.typed) : keysOf(value);
  });
}

/** A table's headings, each with a taste of its first cell. */
function columnsOf(table: string, reader: Reader<Row>): Candidate[] {
  const rows = reader.push(table.slice(0, HEAD_LENGTH));
  const [headings = [], first = []] = table.length > HEAD_LENGTH
    ? rows
    : [...rows, ...reader.end()];
  return headings.map((text, rank) => ({
    text,
    rank,
    description: sampleOf(text, first[rank] ?? ""),
  }));
}

/** A map's keys or a list's indexes, each with a taste of its value. */
export function keysOf(value: Value | undefined): Candidate[] {
  const keys = isMap(value) ? Object.keys(value) : isList(value) ? value.keys() : [];
  return Iterator.from<string | number>(keys).take(MAX_KEYS).map(String)
    .filter((key) => key !== "")
    .map((text, rank) => ({ text, rank, description: sampleOf(text, childOf(value!, text)!) }))
    .toArray();
}

function pathsIn(document: Value, typed: string): Candidate[] {
  const separator = /^\W/.exec(typed)?.[0] ?? "/";
  const stem = typed.lastIndexOf(separator) + 1;
  const settled = typed.slice(0, stem) || separator;
  const parent = settled.split(separator).slice(1, -1)
    .reduce<Value>((value, key) => childOf(value, key) ?? null, document);
  return keysOf(parent).filter(({ text }) => !text.includes(separator)).map(
    ({ text: key, description, rank }) => {
      const child = childOf(parent, key);
      const isPartial = isMap(child) || isList(child);
      const text = settled + key + (isPartial ? separator : "");
      return { text, label: key, description, rank, isPartial, stem: settled.length };
    },
  );
}
