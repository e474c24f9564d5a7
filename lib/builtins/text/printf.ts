import { GENERIC } from "../../data/codec.ts";
import { formatPieces } from "../../data/printf/format.ts";
import { encodeText } from "../../data/text.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { allTexts } from "../lists/texts.ts";

const CHUNK_LENGTH = 64 * 1024;

export const printf = builtin({
  name: "printf",
  summary: "Write values in a format",
  usage: "printf FORMAT [VALUE...]",
  description: "It works as the program of that name does, on every system and without starting " +
    "one: `%s`, `%d`, `%f`, `%e`, `%g`, `%x`, `%o`, `%u`, `%c`, `%b` and `%q`, with flags, " +
    "widths and backslash escapes. The format is used again while values remain. " +
    "`exec printf` runs the program itself.",
  examples: [
    { code: "printf '%-4s|%03d|%.2f\\n' ab 7 3.14159", stdout: "ab  |007|3.14\n" },
    { code: "printf '<%s>' a b c", stdout: "<a><b><c>" },
  ],
  output: GENERIC,
  safe: true,
  opensNoFiles: true,
  run: (call) => printFormatted(call, [], ""),
});

export const sprintf = builtin({
  name: "sprintf",
  summary: "Write the elements of a list in a format",
  usage: ["<stdin> -> sprintf FORMAT", "sprintf FORMAT [VALUE...]"],
  description: "It is `printf`, with the elements that are piped in as further values, and " +
    "a newline after each use of the format.",
  examples: [{ code: "%[tea 2 jam 1] -> sprintf '%s x%d'", stdout: "tea x2\njam x1\n" }],
  input: "any",
  output: GENERIC,
  safe: true,
  opensNoFiles: true,
  run: async (call) =>
    printFormatted(call, call.isMethod ? await allTexts(call, call.stdin) : [], "\n"),
});

async function printFormatted(call: Call, piped: readonly string[], ending: string): Promise<void> {
  const at = call.params[0] === "--" ? 1 : 0;
  const format = call.required(at, "a format") + ending;
  let misfit: string | undefined;
  let text = "";
  const flush = async (): Promise<void> => {
    const bytes = encodeText(text);
    text = "";
    await call.stdout.write(bytes);
  };
  call.stdout.setType(GENERIC);
  try {
    const values = call.params.slice(at + 1).concat(piped);
    for (const piece of formatPieces(format, values, (value) => misfit ??= value)) {
      if ((text += piece).length >= CHUNK_LENGTH) await flush();
    }
  } finally {
    if (text !== "") await flush();
  }
  if (misfit !== undefined) throw call.error(`\`${misfit}\` is not a number that fits the format`);
}
