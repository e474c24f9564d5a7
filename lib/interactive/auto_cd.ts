import { denoFileSystem, statIfAny } from "../host/files/system.ts";
import { findProgram } from "../host/processes/find_program.ts";
import { placeAt } from "../syntax/place.ts";
import { ask } from "./completion/ask.ts";
import type { Session } from "./session.ts";

/** Puts `cd` before a line that is nothing but the path of a folder, unless a command has that name. */
export function withAutoCd(line: string, session: Session): string {
  const { shell } = session;
  const word = line.trim();
  const { start, kind } = placeAt(word, word.length);
  const { typed } = ask(session, word, word.length, false);
  const isFolder = statIfAny(denoFileSystem, shell.resolve(typed))?.isDirectory;
  if (kind !== "command" || start !== 0 || !isFolder) return line;
  const isCommand = !/[\\/]/.test(typed) &&
    (shell.commands.names(shell.module).includes(typed) || findProgram(typed, shell) !== undefined);
  return isCommand ? line : `cd ${word}`;
}
