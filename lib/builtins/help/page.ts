/** A builtin's help, as the terminal shows it. */

import type { BuiltinInfo, Example, Flag } from "../../runtime/builtin.ts";

const WIDTH = 80;

/** The whole page. */
export function helpPage(builtin: BuiltinInfo): string {
  const { name, summary, usage, description, aliases = [], flags = {}, examples } = builtin;
  const flagRows = Object.entries(flags).map(([name, flag]) => [flagForms(name, flag), flag.help]);
  const blocks = [
    `${name}: ${summary}`,
    section("Usage", [usage].flat()),
    wrap(description ?? "", WIDTH).join("\n"),
    section("Flags", twoColumns(flagRows)),
    section("Examples", examples.flatMap(exampleLines)),
    section("Other names", wrap(aliases.join("  "), WIDTH - 2)),
  ];
  return `${blocks.filter((block) => block !== "").join("\n\n")}\n`;
}

/** One line for each builtin. */
export function helpIndex(builtins: readonly BuiltinInfo[]): string {
  const lines = twoColumns(builtins.map(({ name, summary }) => [name, summary]));
  return `${section("Builtins", lines)}\n\n\`help NAME\` tells more about one.\n`;
}

/** Every spelling of a flag, with what follows it: `-s, --step N`. */
export function flagForms(name: string, { aliases = [], value }: Flag): string {
  return [...aliases, name].join(", ") + (value === undefined ? "" : ` ${value}`);
}

/** An example as a session at the prompt, after the files that it needs. */
export function exampleLines({ code, stdout, files = {} }: Example): string[] {
  const given = Object.entries(files).map(([name, text]) => `# ${name}: ${JSON.stringify(text)}`);
  const typed = code.split("\n").map((line, index) => `${index === 0 ? "$" : ">"} ${line}`);
  const shown = stdout === "" ? [] : stdout.replace(/\n$/, "").split("\n");
  return [...given, ...typed, ...shown.map((line) => line.replaceAll("\x1b", "^["))];
}

function section(title: string, lines: readonly string[]): string {
  if (lines.length === 0) return "";
  return [`${title}:`, ...lines.map((line) => `  ${line}`.trimEnd())].join("\n");
}

function twoColumns(rows: readonly (readonly string[])[]): string[] {
  const indent = Math.max(0, ...rows.map(([left]) => left.length)) + 2;
  return rows.flatMap(([left, right]) =>
    wrap(right, Math.max(WIDTH - 2 - indent, WIDTH / 2))
      .map((line, index) => (index === 0 ? left : "").padEnd(indent) + line)
  );
}

/** Each line is as many words as fit, or one longer word, or an empty line that was written. */
function wrap(text: string, width: number): string[] {
  const line = new RegExp(String.raw`\S.{0,${width - 1}}(?=\s|$)|\S+|^(?=\n)`, "gm");
  return text.match(line) ?? [];
}
