/** Reading and writing just a part of a document, for `[`, `![` and `[[`. */
import type { Codec, CodecContext, Reader } from "../../data/codec.ts";
import { toText } from "../../data/coerce.ts";
import { stringifyJson } from "../../data/json/stringify.ts";
import { allowsComments } from "../../data/json/comments.ts";
import { JsonPruner } from "../../data/json/prune.ts";
import type { Found } from "../../data/structure/lookup.ts";
import { isList, isMap, typeOf, type Value } from "../../data/value.ts";
import type { Call } from "../../runtime/call.ts";
import { readDocument, textPieces } from "../../runtime/typed_io.ts";

type Paths = readonly (readonly string[])[];

/** The input's document, with at least what is on `paths`. Where it can, it builds nothing else. */
export async function readPaths(call: Call, codec: Codec, paths: Paths): Promise<Value> {
  const { stdin, frame } = call;
  const attached = await stdin.takeValue?.();
  if (attached !== undefined) return attached;
  const pruner = prunerOf(codec, paths, frame.codecContext(stdin.origin));
  if (pruner === undefined) return (await readDocument(frame, stdin)).value;
  for await (const piece of textPieces(stdin, frame)) pruner.push(piece);
  return pruner.end()[0];
}

function prunerOf(codec: Codec, paths: Paths, context: CodecContext): Reader<Value> | undefined {
  if (codec.name === "json") {
    return allowsComments(context) ? undefined : new JsonPruner(paths, context.origin);
  }
  const items = codec.readList?.("[", context);
  if (items === undefined || !paths.every(([key]) => /^\d+$/.test(key))) return undefined;
  const wanted = new Set(paths.map(([key]) => Number(key)));
  const list: Value[] = [];
  let count = 0;
  const keep = (batch: readonly Value[]): Value[] => {
    for (const item of batch) if (wanted.has(count++)) list[count - 1] = item;
    return [];
  };
  return {
    push: (text) => keep(items.push(text)),
    end(): Value[] {
      keep(items.end());
      if (list.length < count) list[count - 1] = null;
      return [list];
    },
  };
}

/**
 * Writes a scalar as itself, and a list or a map in the type that it came from, if that can hold it.
 * `ending` follows those, and a part of a query string or a path.
 */
export async function writePart(
  call: Call,
  codec: Codec,
  { value, keys, text }: Found,
  ending: string,
): Promise<void> {
  const { stdout, frame } = call;
  if (!isList(value) && !isMap(value)) {
    stdout.noteScalar?.(value);
    const isLine = codec.name === "qs" || codec.name === "path";
    // XML has no numbers, so its `1.10` is as likely a version.
    const isRespelt = codec.name === "xml" && typeof value === "number" && text !== undefined;
    const shown = isRespelt ? text.trim() : toText(value);
    return call.print(shown + (isLine ? ending : ""), scalarType(value, codec, call.name));
  }
  const document = codec.documentFor === undefined ? value : codec.documentFor(value, keys);
  if (document !== undefined && codec.name !== "json" && !codec.lineBased && !codec.readRows) {
    return call.print(codec.encode(document, frame.codecContext()) + ending, codec.name);
  }
  const render = (): string => stringifyJson(value, stdout.pretty === true) + ending;
  stdout.setType("json");
  await (stdout.writeValue ? stdout.writeValue(value, render) : stdout.write(render()));
}

/** YAML and TOML have whole numbers as a type of their own. */
function scalarType(value: Value, codec: Codec, command: string): string {
  if (typeof value !== "number") return typeOf(value);
  if (Number.isInteger(value) && (codec.name === "yaml" || codec.name === "toml")) return "int";
  return command === "[[" || command === "element" ? "float" : "num";
}
