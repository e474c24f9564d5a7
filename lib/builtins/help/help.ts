import { didYouMean } from "../../diagnostics/nearest.ts";
import { type Builtin, builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { writeValue } from "../../runtime/typed_io.ts";
import { helpIndex, helpPage } from "./page.ts";

export const help = builtin({
  name: "help",
  aliases: ["whelk-docs", "murex-docs"],
  summary: "Show a builtin's usage, flags and examples",
  usage: ["help [--summary] NAME", "help --docs", "help"],
  description: "Alone, `help` lists every builtin.",
  flags: {
    "--summary": { help: "Show only the line that says what it does" },
    "--docs": { help: "Give a JSON map from every builtin's names to its summary" },
  },
  examples: [
    { code: "help --summary help", stdout: "Show a builtin's usage, flags and examples" },
  ],
  output: "str",
  safe: true,
  opensNoFiles: true,
  async run(call): Promise<void> {
    const flags = call.flags();
    if (flags.has("--docs")) {
      const summaries = (await loadAll(call)).map(([name, { summary }]) => [name, summary]);
      return writeValue(call.frame, Object.fromEntries(summaries));
    }
    if (call.params.length === 0 && call.name === "help") {
      const named = (await loadAll(call)).filter(([name, builtin]) => name === builtin.name);
      return call.print(helpIndex(named.map(([, builtin]) => builtin)));
    }
    if (flags.rest.length !== 1) throw call.usageError(`\`${call.name}\` needs one name`);
    const found = await find(call, flags.positions[0]);
    return call.print(flags.has("--summary") ? found.summary : helpPage(found));
  },
});

async function find(call: Call, param: number): Promise<Builtin> {
  const { commands } = call.shell;
  const name = call.params[param];
  const found = await commands.builtin(name);
  if (found !== undefined) return found;
  const hint = didYouMean(name, commands.builtinNames()) ?? "`help` lists them; `man` has programs";
  throw call.error(`no builtin is named \`${name}\``, { param, hint });
}

function loadAll({ shell: { commands } }: Call): Promise<[string, Builtin][]> {
  const load = async (name: string): Promise<[string, Builtin]> => [
    name,
    (await commands.builtin(name))!,
  ];
  return Promise.all(commands.builtinNames().map(load));
}
