import { askLine } from "../../runtime/ask.ts";
import type { Call } from "../../runtime/call.ts";
import { addPackage } from "./install.ts";
import { checkedName } from "./package.ts";

const VERSION = "0.1.0";
const SAMPLE = `# Functions, aliases and completions here are shared; private functions are not.
# \`whelk-package reload\` runs this file, and \`test run *\` its tests. For example:
#
# private shout { out "$1!" }
# function hello { shout "hi $1" }
# autocomplete set hello %[{ Flags: [Ada Bo] }]
# test unit function hello %{ Parameters: [Bo], StdoutMatch: "hi Bo!\\n" }
`;

/** Starts a package of one module, to be filled in. Without a name, it asks for the details. */
export async function create(call: Call, root: string): Promise<void> {
  call.atMost(2);
  const ask = async (question: string): Promise<string | undefined> =>
    call.params.length > 1 ? undefined : (await askLine(call.frame, question))?.trim();
  const name = checkedName(await ask("Name of the package: ") || call.required(1, "a name"));
  const module = checkedName(await ask("Name of its first module [main]: ") || "main");
  const summary = await ask("What the module does: ") ?? "";
  const entry = { Name: module, Summary: summary, Version: VERSION, Source: `${module}.mx` };
  await addPackage(call, root, undefined, async (draft) => {
    await Deno.mkdir(draft);
    await Deno.writeTextFile(`${draft}/package.json`, json({ Name: name, Version: VERSION }));
    await Deno.writeTextFile(`${draft}/module.json`, json([entry]));
    await Deno.writeTextFile(`${draft}/${entry.Source}`, SAMPLE);
    return name;
  });
  await call.print(`${root}/${name}\n`);
}

function json(value: unknown): string {
  return `${JSON.stringify(value, null, 4)}\n`;
}
