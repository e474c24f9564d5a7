import { GENERIC } from "../../data/codec.ts";
import type { Datum } from "../../data/datum.ts";
import { readAll } from "../../data/streaming/elements.ts";
import { isList, isMap, sortedKeys, type Value } from "../../data/value.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { readDocument, readElements, textPieces } from "../../runtime/typed_io.ts";
import { partOf } from "../../runtime/variables/contents.ts";
import { writeJsonMap } from "./json_map.ts";
import { Loop } from "./loop.ts";
import { loopVariable } from "./loop_variable.ts";

export const formap = builtin({
  name: "formap",
  summary: "Run a block for each key and value of the input",
  usage: [
    "<stdin> -> formap KEY VALUE { CODE }",
    "<stdin> -> formap --jmap KEY VALUE { KEY } { VALUE }",
  ],
  description: "A map's keys come in order. A list's keys count from 0, and a table gives each " +
    "cell with its column's number. `$.i` counts the turns from 1.",
  flags: {
    "--jmap": { help: "Make a JSON map, with one block for the key and one for the value" },
  },
  examples: [{ code: `%{a: 1, b: 2} -> formap k v { out "$k=$v" }`, stdout: "a=1\nb=2\n" }],
  input: "any",
  safe: true,
  opensNoFiles: true,
  async run(call) {
    const flags = call.flags("first");
    const body = flags.block(2);
    const [keyName, valueName] = [0, 1].map((at) => loopVariable(call, flags.positions[at]));
    const loop = new Loop(call);
    async function* turns(): AsyncGenerator<void> {
      for await (const [key, value] of entriesOf(call)) {
        loop.advance();
        yield void loop.frame.scope.variables.set(keyName, key).set(valueName, value);
      }
    }
    if (flags.has("--jmap")) return writeJsonMap(loop, turns(), body, flags.block(3));
    call.atMost(flags.positions[2] + 1);
    call.stdout.setType(GENERIC);
    for await (const _ of turns()) {
      await loop.turn(body);
      if (loop.status !== 0) break;
    }
    return loop.status;
  },
});

type Entry = readonly [key: string, value: Datum];

async function* entriesOf({ frame, stdin, shell }: Call): AsyncGenerator<Entry> {
  const codec = await shell.types.get(await stdin.type());
  if (codec.readRows !== undefined) {
    const reader = codec.readRows(frame.codecContext(stdin.origin));
    for await (const text of textPieces(stdin, frame)) {
      yield* reader.push(text).flatMap(entriesOfValue);
    }
    yield* readAll(reader, "").flatMap(entriesOfValue);
  } else if (codec.lineBased) {
    let index = 0;
    for await (const batch of readElements(frame, stdin)) {
      for (const element of batch) yield [`${index++}`, element];
    }
  } else {
    const entries = entriesOfValue((await readDocument(frame, stdin)).value);
    for (const [key, value] of entries) yield [key, partOf(codec, value, frame)];
  }
}

function entriesOfValue(value: Value): [string, Value][] {
  if (isMap(value)) return sortedKeys(value).map((key) => [key, value[key]]);
  const elements = isList(value) ? value : value === null ? [] : [value];
  return elements.map((element, index) => [`${index}`, element]);
}
