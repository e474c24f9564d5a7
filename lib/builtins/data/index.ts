import type { Codec } from "../../data/codec.ts";
import { type Found, lookUp, splitKeys, without } from "../../data/structure/lookup.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { readDocument } from "../../runtime/typed_io.ts";
import { readPaths, writePart } from "./parts.ts";

export const index = builtin({
  name: "[",
  aliases: ["![", "index", "!index", "item-index", "!item-index"],
  summary: "Get or leave out elements of a list, keys of a map, or columns and rows of a table",
  usage: ["<stdin> -> [ KEY... ]", "<stdin> -> ![ KEY... ]", "$variable[ KEY... ]"],
  description: "Lists count from 0, or from -1 at the end. Several keys give a list, and a key " +
    "written `[/a/b]` is a path. In a table a key is a heading, `:N` (a column from 0), `*A` " +
    "(a column by letter), `N:` (a row from 0) or `*N` (a row from 1). After " +
    "`config set index silent true`, a missing key gives nothing and is no error.",
  input: "any",
  safe: true,
  opensNoFiles: true,
  examples: [
    { code: "%[ash elm oak] -> [-1]", stdout: "oak" },
    { code: "%{a: 1, b: 2} -> ![ a ] -> format yaml", stdout: "b: 2\n" },
    { code: `tout csv "item,qty\\ntea,2\\n" -> [ qty ]`, stdout: "qty\n2\n" },
  ],
  async run(call): Promise<void> {
    const { stdin, frame } = call;
    call.required(0, "a key");
    const codec = await call.shell.types.get(await stdin.type());
    const isSequence = codec.lineBased || codec.readRows !== undefined ||
      (codec.name === "jsonc" && codec.readList?.("", frame.codecContext(stdin.origin)));
    if (isSequence) return (await import("./index_sequence.ts")).indexSequence(call, codec);
    const found = call.negated ? await exclude(call, codec) : await include(call, codec);
    if (!(found instanceof ShellError)) return writePart(call, codec, found, "\n");
    if (frame.setting("index", "silent") === true) return;
    // An empty document makes a `set` that follows fail too.
    call.stdout.setType(codec.name);
    throw found;
  },
});

async function include(call: Call, codec: Codec): Promise<Found | ShellError> {
  const paths = call.params.map((key) =>
    /^\[..+\]$/s.test(key) ? splitKeys(key.slice(1, -1)) : [key]
  );
  const document = await readPaths(call, codec, paths);
  const all: Found[] = [];
  for (const path of paths) {
    const found = lookUp(codec, document, path);
    if (found instanceof ShellError) return found;
    all.push(found);
  }
  return all.length === 1 ? all[0] : { value: all.map(({ value }) => value), keys: [] };
}

async function exclude(call: Call, codec: Codec): Promise<Found | ShellError> {
  const top = lookUp(codec, (await readDocument(call.frame, call.stdin)).value, []);
  return top instanceof ShellError ? top : { ...top, value: without(top.value, call.params) };
}
