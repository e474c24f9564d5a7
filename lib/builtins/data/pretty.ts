import { stringifyJson } from "../../data/json/stringify.ts";
import { allowsComments, blankComments } from "../../data/json/comments.ts";
import { indentJson } from "../../data/json/indent.ts";
import { decodeText } from "../../data/text.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { readDocumentText } from "../../runtime/typed_io.ts";
import { copyBytes, inputOf, readBytes } from "../../streams/read.ts";

export const pretty = builtin({
  name: "pretty",
  summary: "Indent JSON or XML",
  usage: "<stdin> -> pretty [--strict] [--type TYPE]",
  description: "Keys keep their order and numbers their spelling. Input of another type is " +
    "indented if it turns out to be JSON or XML, and is otherwise passed on.",
  flags: {
    "--strict": { help: "Pass other types on without looking at them" },
    "--type": { value: "TYPE", help: "Read the input as json or xml, whatever its type" },
  },
  input: "any",
  output: "same",
  safe: true,
  opensNoFiles: true,
  examples: [
    {
      code: `tout json '{"z":1.50,"a":[]}' -> pretty`,
      stdout: '{\n    "z": 1.50,\n    "a": []\n}',
    },
    { code: "out '<a><b>1</b></a>' -> pretty --type xml", stdout: "<a>\n    <b>1</b>\n</a>\n" },
  ],
  async run(call): Promise<void> {
    const { stdin, stdout, frame } = call;
    const flags = call.onlyFlags();
    const chosen = flags.text("--type")?.toLowerCase();
    if (chosen !== undefined && !canIndent(chosen)) {
      throw call.error(`\`--type\` is json or xml, not \`${chosen}\``);
    }
    const type = chosen ?? await stdin.type();
    stdout.setType(await stdin.type());
    if (!canIndent(type) && flags.has("--strict")) return copyBytes(stdin, stdout);
    const attached = type === "json" ? await stdin.takeValue?.() : undefined;
    if (attached !== undefined) return stdout.write(stringifyJson(attached, true));
    if (!canIndent(type)) return indentOrPass(call);
    const text = await readDocumentText(stdin, frame);
    for (const piece of await indent(text, type, call)) await stdout.write(piece);
  },
});

function canIndent(type: string): boolean {
  return type === "json" || type === "xml";
}

async function indent(text: string, type: string, call: Call): Promise<Iterable<string>> {
  const { origin } = call.stdin;
  if (type === "xml") return [(await import("../../data/xml/indent.ts")).indentXml(text, origin)];
  const mayHaveComments = allowsComments(call.frame.codecContext(origin));
  return indentJson(mayHaveComments ? blankComments(text) : text, origin);
}

/** What is neither JSON nor XML goes on byte for byte, whatever its encoding. */
async function indentOrPass(call: Call): Promise<void> {
  const { stdin, stdout, frame } = call;
  const bytes = await readBytes(stdin);
  const data = stdin.isText ? decodeText(bytes) : bytes;
  let pieces: Iterable<string | Uint8Array> = [data];
  try {
    const text = await readDocumentText(inputOf(data), frame);
    pieces = await indent(text, /^\s*</.test(text) ? "xml" : "json", call);
  } catch (error) {
    if (!(error instanceof ShellError)) throw error;
  }
  for (const piece of pieces) await stdout.write(piece);
}
