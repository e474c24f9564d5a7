import { exampleLines, flagForms } from "../../lib/builtins/help/page.ts";
import type { Builtin } from "../../lib/runtime/builtin.ts";
import type { Found } from "./catalogue.ts";

const INTRODUCTION = `<!-- deno-fmt-ignore-file -->
<!-- Written by scripts/generate, from the builtin objects. -->

# Builtins

\`help NAME\` shows any of these at the prompt. \`<stdin> ->\` in a usage marks a builtin that reads a pipe.`;

/** The text of docs/builtins.md. */
export function referenceText(found: readonly Found[]): string {
  const subjects = Map.groupBy(found, ({ path }) => path.split("/")[0]);
  const contents = [...subjects.keys()].map((name) => `- [${titleOf(name)}](#${name})`);
  const sections = [...subjects].flatMap(([subject, members]) => [
    `## ${titleOf(subject)}`,
    ...members.flatMap(({ builtin }) => entry(builtin)),
  ]);
  return `${[INTRODUCTION, contents.join("\n"), ...sections].join("\n\n")}\n`;
}

function titleOf(subject: string): string {
  return subject[0].toUpperCase() + subject.slice(1);
}

function entry(builtin: Builtin): string[] {
  const { name, aliases = [], summary, usage, description, flags = {}, examples } = builtin;
  const others = aliases.map((alias) => `\`${alias}\``).join(", ");
  const flagItems = Object.entries(flags).map(([name, flag]) =>
    `- \`${flagForms(name, flag)}\`: ${flag.help}`
  );
  return [
    `### \`${name}\``,
    `${summary}.${others === "" ? "" : ` Also named ${others}.`}`,
    fenced([usage].flat()),
    description ?? "",
    flagItems.join("\n"),
    fenced(examples.flatMap(exampleLines)),
  ].filter((block) => block !== "");
}

function fenced(lines: readonly string[]): string {
  return lines.length === 0 ? "" : ["```text", ...lines, "```"].join("\n");
}
