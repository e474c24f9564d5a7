import { type Alteration, alterDocument } from "../../data/structure/alter.ts";
import type { Codec } from "../../data/codec.ts";
import { encodeAs } from "../../data/encoding.ts";
import { canKeepLayout, editInPlace } from "../../data/layout/edit.ts";
import { splitKeys } from "../../data/structure/lookup.ts";
import { concatBytes } from "../../data/text.ts";
import type { Value } from "../../data/value.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import type { Flags } from "../../runtime/flags.ts";
import {
  inputDecoder,
  readDocument,
  readDocumentText,
  writeValue,
} from "../../runtime/typed_io.ts";

export const alter = builtin({
  name: "alter",
  aliases: ["~>"],
  summary: "Pass a document on with one value changed",
  usage: ["<stdin> -> alter [FLAGS] /PATH VALUE", "<stdin> ~> VALUE"],
  description: "The first character of the path separates its keys, and missing maps are made. " +
    "A string, number or boolean keeps its type; any other value is read as JSON, or else as a " +
    "string. Text in JSON's quotes may replace a number. `~> VALUE` is `alter --merge / VALUE`. `config set alter keep-layout true` makes " +
    "`--keep-layout` the default.",
  flags: {
    "--merge": { aliases: ["-m"], help: "Merge maps deeply and join lists, rather than replace" },
    "--sum": { aliases: ["-s"], help: "Merge, and add up numbers that have the same key" },
    "--keep-layout": { help: "Keep the comments, order and spacing of JSON, YAML or TOML" },
    "--new-layout": { help: "Write the document afresh, even if `alter keep-layout` is set" },
  },
  input: "any",
  output: "same",
  safe: true,
  opensNoFiles: true,
  examples: [
    { code: "%{db: {port: 80}} -> alter /db/port 81 -> [[/db/port]]", stdout: "81" },
    {
      code: `tout yaml "tea: 2" -> alter --sum / '{"tea": 1, "jam": 4}'`,
      stdout: "jam: 4\ntea: 3\n",
    },
    {
      code: "open app.toml -> alter --keep-layout /db/port 81",
      files: { "app.toml": "[db]\nport = 80  # local\n" },
      stdout: "[db]\nport = 81  # local\n",
    },
  ],
  async run(call): Promise<void> {
    const flags = call.name === "~>" ? undefined : call.flags("first");
    const [path, text, extra] = flags?.rest ?? ["/", ...call.params];
    if (text === undefined) {
      throw call.usageError(`\`${call.name}\` needs ${flags ? "a path and " : ""}a value`);
    }
    if (extra !== undefined) call.atMost(flags?.positions[2] ?? 1);
    const codec = await call.shell.types.get(await call.stdin.type());
    const update = (document: Value): Value =>
      alterDocument(codec, document, splitKeys(path), text, alterationOf(flags));
    if (keepsLayout(call, codec, flags)) return editText(call, codec, update);
    const { value } = await readDocument(call.frame, call.stdin);
    await writeValue(call.frame, update(value), codec.name);
  },
});

function alterationOf(flags: Flags | undefined): Alteration {
  if (flags?.has("--sum")) return "sum";
  return flags === undefined || flags.has("--merge") ? "merge" : "set";
}

function keepsLayout(call: Call, codec: Codec, flags: Flags | undefined): boolean {
  const isPossible = canKeepLayout(codec, call.frame.codecContext(call.stdin.origin));
  if (flags?.has("--keep-layout")) {
    if (isPossible) return true;
    throw call.error(`\`--keep-layout\` works on json, yaml and toml, not on ${codec.name}`);
  }
  return isPossible && !flags?.has("--new-layout") &&
    call.frame.setting("alter", "keep-layout") === true;
}

/** The encoding and the byte-order mark are part of the layout, except at a terminal. */
async function editText(
  call: Call,
  codec: Codec,
  update: (document: Value) => Value,
): Promise<void> {
  const { stdin, stdout, frame } = call;
  const decoder = await inputDecoder(frame, stdin);
  const text = await readDocumentText(stdin, frame, decoder);
  const edited = await editInPlace(codec, text, update, frame.codecContext(stdin.origin));
  const { name, bom } = decoder.encoding!;
  stdout.setType(codec.name, stdin.origin);
  await stdout.write(stdout.isTerminal ? edited : concatBytes([bom, encodeAs(edited, name)]));
}
