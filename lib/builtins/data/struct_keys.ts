import { jsonListWriter } from "../../data/json/lists.ts";
import { getPath } from "../../data/structure/key_path.ts";
import { isList, isMap, sortedKeys, type Value } from "../../data/value.ts";
import { builtin } from "../../runtime/builtin.ts";
import { readDocument } from "../../runtime/typed_io.ts";

const BATCH_SIZE = 1000;

export const structKeys = builtin({
  name: "struct-keys",
  summary: "List the path of everything in a document",
  usage: "<stdin> -> struct-keys [DEPTH] [--separator TEXT]",
  flags: {
    "--depth": { aliases: ["-d"], value: "N", help: "Go no more than N levels down" },
    "--separator": { aliases: ["-s"], value: "TEXT", help: "Put this before each key, not `/`" },
  },
  input: "any",
  output: "json",
  safe: true,
  opensNoFiles: true,
  examples: [
    { code: "%{a: [x], b: 2} -> struct-keys -> format str", stdout: "/a\n/a/0\n/b\n" },
    { code: "%{a: [x], b: 2} -> struct-keys -d 1 -s . -> format str", stdout: ".a\n.b\n" },
  ],
  async run(call): Promise<void> {
    const { stdout } = call;
    const flags = call.flags();
    const [position, extra] = flags.positions;
    if (extra !== undefined) call.atMost(extra);
    const depth = position === undefined
      ? flags.integer("--depth")
      : call.integer(position, "the depth");
    const { codec, value } = await readDocument(call.frame, call.stdin);
    const top = getPath(value, codec.completePath?.(value, []) ?? []);
    const writer = jsonListWriter(stdout.pretty === true);
    stdout.setType("json");
    const batch: string[] = [];
    for (const path of pathsIn(top, "", flags.text("--separator") ?? "/", depth || Infinity)) {
      if (batch.push(path) === BATCH_SIZE) await stdout.write(writer.push(batch.splice(0)));
    }
    await stdout.write(writer.push(batch) + writer.end());
  },
});

function* pathsIn(
  value: Value,
  prefix: string,
  separator: string,
  depth: number,
): Generator<string> {
  if (depth === 0 || (!isList(value) && !isMap(value))) return;
  const entries = isList(value)
    ? value.entries()
    : sortedKeys(value).map((key) => [key, value[key]]);
  for (const [key, child] of entries) {
    const path = prefix + separator + key;
    yield path;
    yield* pathsIn(child, path, separator, depth - 1);
  }
}
