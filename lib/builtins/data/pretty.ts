import type { CodecContext } from "../../data/codec.ts";
import { stringifyJson } from "../../data/json/stringify.ts";
import { allowsComments, blankComments } from "../../data/json/comments.ts";
import { indentJson } from "../../data/json/indent.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { builtin } from "../../runtime/builtin.ts";
import { readDocumentText } from "../../runtime/typed_io.ts";
import { copyBytes } from "../../streams/read.ts";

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
    const text = await readDocumentText(stdin, frame);
    const context = frame.codecContext(stdin.origin);
    const pieces = await (canIndent(type) ? indent(text, type, context) : tryIndent(text, context));
    for (const piece of pieces) await stdout.write(piece);
  },
});

function canIndent(type: string): boolean {
  return type === "json" || type === "xml";
}

async function indent(
  text: string,
  type: string,
  context: CodecContext,
): Promise<Iterable<string>> {
  const { origin } = context;
  if (type === "xml") return [(await import("../../data/xml/indent.ts")).indentXml(text, origin)];
  return indentJson(allowsComments(context) ? blankComments(text) : text, origin);
}

async function tryIndent(text: string, context: CodecContext): Promise<Iterable<string>> {
  try {
    return await indent(text, /^\s*</.test(text) ? "xml" : "json", context);
  } catch (error) {
    if (error instanceof ShellError) return [text];
    throw error;
  }
}
