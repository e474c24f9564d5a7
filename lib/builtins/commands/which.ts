import { findProgram } from "../../host/processes/find_program.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";

/** What a name stands for. */
interface Meaning {
  readonly kind: "alias" | "private" | "function" | "builtin" | "executable" | "unknown";
  /** The alias's words, the function's code, the builtin's summary or the program's path. */
  readonly detail: string;
}

export const which = builtin({
  name: "which",
  summary: "Print where commands come from",
  usage: "which NAME...",
  description: "Into a pipe it prints a program's path, or `alias`, `private`, `function`, " +
    "`builtin` or `unknown`. The status is the number that are unknown.",
  examples: [{ code: "out ${which foreach}", stdout: "builtin\n" }],
  output: "str",
  safe: true,
  async run(call) {
    call.required(0, "a command's name");
    let unknown = 0;
    for (const name of call.params) {
      const meaning = await meaningOf(name, call);
      if (meaning.kind === "unknown") unknown++;
      const brief = meaning.kind === "executable" ? meaning.detail : meaning.kind;
      await call.print(
        `${call.stdout.isTerminal ? explain(name, meaning).split("\n")[0] : brief}\n`,
      );
    }
    return unknown;
  },
});

export const type = builtin({
  name: "type",
  summary: "Print what kind of command a name is",
  usage: "type NAME",
  description: "Into a pipe it prints `alias`, `private`, `function`, `builtin`, `executable` or " +
    "`unknown`.",
  examples: [{ code: "function f { out x }; out ${type f}", stdout: "function\n" }],
  output: "str",
  safe: true,
  async run(call) {
    const name = call.required(0, "a command's name");
    const meaning = await meaningOf(name, call);
    await call.print(call.stdout.isTerminal ? `${explain(name, meaning)}\n` : meaning.kind);
    return meaning.kind === "unknown" ? 1 : 0;
  },
});

async function meaningOf(name: string, { shell, frame: { scope } }: Call): Promise<Meaning> {
  const own = scope.module.privates.get(name);
  if (own !== undefined) return { kind: "private", detail: own.body.text };
  const alias = shell.commands.aliases.get(name);
  if (alias !== undefined) return { kind: "alias", detail: alias.join(" ") };
  const target = await shell.commands.resolve(name, scope.module);
  if (target.function) return { kind: "function", detail: target.function.body.text };
  if (target.builtin) return { kind: "builtin", detail: target.builtin.summary };
  const path = findProgram(name, shell);
  return path === undefined
    ? { kind: "unknown", detail: "" }
    : { kind: "executable", detail: path };
}

function explain(name: string, { kind, detail }: Meaning): string {
  return kind === "unknown" ? `${name}: no such command` : `${name} (${kind}): ${detail}`;
}
