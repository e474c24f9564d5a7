/** The variables that the shell provides, which a script can read but not set. */

import { type Datum, Typed } from "../../data/datum.ts";
import { isList } from "../../data/value.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { terminalSize } from "../../host/terminal/size.ts";
import { hostName, userName } from "../../host/user/accounts.ts";
import type { Frame } from "../frame.ts";

type Reserved = (frame: Frame) => Datum | undefined;

const asPath = (path: string | undefined): Datum | undefined => path && Typed.ofText("path", path);
const argv: Reserved = ({ scope }) => [scope.name, ...scope.params];
const user: Reserved = ({ shell }) => userName(shell.env);
const shellArgv: Reserved = ({ shell }) => shell.argv;
const executable: Reserved = ({ shell }) => asPath(shell.argv[0]);

function lines(): Datum {
  const size = terminalSize();
  if (size === undefined) throw new ShellError("`$LINES` needs a terminal to measure");
  return Typed.ofValue("int", size.rows || 25);
}

const NAMED: ReadonlyMap<string, Reserved> = new Map<string, Reserved>([
  [".", (frame) => frame.meta?.value],
  ["ARGV", argv],
  ["ARGS", argv],
  ["PARAMS", ({ scope }) => scope.params],
  ["SELF", ({ scope, job, shell, stdout }) => ({
    Background: job.isBackground,
    Interactive: shell.isInteractive && !job.isBackground,
    Method: scope.isMethod,
    Module: scope.module.name,
    Not: scope.name.startsWith("!"),
    Parent: scope.id,
    Scope: scope.id,
    TTY: stdout.isTerminal === true,
  })],
  ["HOME", ({ shell }) => asPath(shell.home)],
  ["HOSTNAME", () => hostName()],
  ["USER", user],
  ["LOGNAME", user],
  ["COLUMNS", () => Typed.ofValue("int", terminalSize()?.columns || 80)],
  ["LINES", lines],
  ["RANDOM", () => Typed.ofValue("int", Math.floor(Math.random() * 32768))],
  ["TMPDIR", ({ shell: { env } }) => asPath(env.get("TMPDIR") || env.get("TEMP") || "/tmp")],
  ["OLDPWD", ({ shell }) => {
    const history = shell.globals.get("PWDHIST");
    const previous = !(history instanceof Typed) && isList(history) ? history.at(-2) : undefined;
    return typeof previous === "string" ? asPath(previous) : undefined;
  }],
  ["MUREX_ARGV", shellArgv],
  ["WHELK_ARGV", shellArgv],
  ["MUREX_EXE", executable],
  ["WHELK_EXE", executable],
]);

/** How to read a reserved variable, or undefined if the name is an ordinary one. */
export function reservedVariable(name: string): Reserved | undefined {
  if (!/^\d+$/.test(name)) return NAMED.get(name);
  const position = Number(name);
  return position === 0 ? ({ scope }) => scope.name : ({ scope }) => scope.params[position - 1];
}

export function reservedNames(): string[] {
  return [...NAMED.keys()];
}
