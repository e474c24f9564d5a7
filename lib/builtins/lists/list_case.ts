import { builtin } from "../../runtime/builtin.ts";
import { writeValue } from "../../runtime/typed_io.ts";
import { pipeThrough } from "../../streams/read.ts";
import { reshapeElements } from "./stages/edit.ts";
import { LIST_FILTER } from "./stages/stage.ts";

const WORD_START = /(?<![\p{L}\p{M}\p{N}_'’])\p{Ll}/gu;

const CASES = new Map<string, (text: string) => string>([
  // As in Murex, ß stays one letter.
  ["upper", (text) => text.replace(/[^ß]+/g, (run) => run.toUpperCase())],
  ["lower", (text) => text.toLowerCase()],
  ["title", (text) => text.toLowerCase().replace(WORD_START, capital)],
]);

/** A ligature such as `ﬁ` becomes two letters, of which only the first is a capital. */
function capital(letter: string): string {
  const [first, ...others] = letter.toUpperCase();
  return first + others.join("").toLowerCase();
}

export const listCase = builtin({
  ...LIST_FILTER,
  name: "list.case",
  summary: "Change every element of a list to upper, lower or title case",
  usage: ["<stdin> -> list.case upper|lower|title", "list.case upper|lower|title ITEM..."],
  examples: [
    { code: "a [a..b] -> list.case upper", stdout: "A\nB\n" },
    { code: "out ${list.case lower One TWO}", stdout: '["one","two"]\n' },
  ],
  async run(call): Promise<void> {
    const name = call.required(0, "a case");
    const change = CASES.get(name);
    if (change === undefined) throw call.usageError(`there is no case \`${name}\``, 0);
    if (!call.isMethod) return writeValue(call.frame, call.params.slice(1).map(change));
    await pipeThrough(call.stdin, await reshapeElements(call, change), call.stdout);
  },
});
