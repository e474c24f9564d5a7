import { toText } from "../../data/coerce.ts";
import { datumAs } from "../../data/datum.ts";
import { parseJson } from "../../data/json/parse.ts";
import { trimFinalNewline } from "../../data/text.ts";
import { isList, isMap } from "../../data/value.ts";
import { askLine } from "../../runtime/ask.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { expandConstants } from "../../runtime/compile/text.ts";
import { readText } from "../../runtime/typed_io.ts";
import { parseReference } from "../../runtime/variables/access.ts";
import { writeVariable } from "../../runtime/variables/write.ts";

export const read = builtin({
  name: "read",
  aliases: ["tread"],
  summary: "Read a line from the shell's stdin into a variable",
  usage: ["read [FLAGS] [NAME [PROMPT]]", "<stdin> -> read NAME", "tread TYPE NAME [PROMPT]"],
  description: "The prompt, which may be piped in, is shown only at a terminal. At the end of " +
    "the input the status is 1.",
  flags: {
    "--prompt": { value: "TEXT", help: "The question to show" },
    "--variable": { value: "NAME", help: "The variable to set; `read` by default" },
    "--default": { value: "TEXT", help: "The value for an empty line" },
    "--datatype": { value: "TYPE", help: "The variable's type; str by default" },
    "--mask": { value: "CHARACTER", help: "Show this in place of what is typed" },
    "--autocomplete": { value: "JSON", help: "A list or a map of answers for Tab to offer" },
  },
  examples: [{ code: "read name 'Who? ' || out no input", stdout: "no input\n" }],
  input: "any",
  takesNames: true,
  async run(call) {
    const flags = call.flags();
    const rest = [...flags.rest];
    const type = (call.name === "tread" ? rest.shift() : flags.text("--datatype")) ?? "str";
    const name = flags.text("--variable") ?? takeName(rest) ?? "read";
    const answer = await askLine(call.frame, flags.text("--prompt") ?? await promptOf(call, rest), {
      mask: flags.text("--mask"),
      choices: choicesOf(flags.text("--autocomplete")),
    });
    if (answer === undefined) return 1;
    const text = answer || (flags.text("--default") ?? "");
    await writeVariable(parseReference(name), datumAs(type, text), call.frame);
  },
});

/** Murex takes the name first and its manual puts it last, so either will do. */
function takeName(params: string[]): string | undefined {
  return /^[\w.-]+$/.test(params[0] ?? "") ? params.shift() : params.pop();
}

async function promptOf(call: Call, params: readonly string[]): Promise<string> {
  const text = call.isMethod ? trimFinalNewline(await readText(call.stdin)) : params.join(" ");
  return expandConstants(text, call.frame);
}

function choicesOf(json: string | undefined): string[] | undefined {
  const value = json === undefined ? undefined : parseJson(json);
  return isList(value) ? value.map(toText) : isMap(value) ? Object.keys(value) : undefined;
}
