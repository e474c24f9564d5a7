/** Globs, which only what is typed at the prompt has. */

import { isList } from "../../data/value.ts";
import type { Word, WordPart } from "../../syntax/ast.ts";
import type { Frame } from "../frame.ts";
import { type Evaluate, evaluateAll, type Site } from "./site.ts";
import { compileText } from "./text.ts";

export function isGlob({ parts }: Word, { source }: Site): boolean {
  return source.expandsGlobs === true && parts.some((part) => /[*?]/.test(bareText(part) ?? ""));
}

/** Gives the paths that a parameter of `command` matches or, if there are none, the word itself. */
export function compileGlob({ parts }: Word, site: Site, command: string): Evaluate<string[]> {
  const compiled = parts.map((part) => compileText(part, site));
  return async (frame) => {
    const texts = await evaluateAll(compiled, frame);
    if (!mayExpand(command, frame)) return [texts.join("")];
    // What was quoted, or came from a variable, is never part of the pattern.
    const pattern = parts.map((part, at) =>
      bareText(part) ?? texts[at].replace(/[*?[\]\\]/g, "\\$&")
    );
    const paths = await matchesOf(pattern.join(""), frame.shell.cwd);
    if (paths.length === 0) return [texts.join("")];
    // A file's name must neither steer the terminal that it is printed on, nor be taken for a flag.
    const isPrinted = frame.stdout.isTerminal && /^(out|echo)$/.test(command);
    if (isPrinted) return paths.map((await import("../../diagnostics/visible.ts")).visible);
    return paths.map((path) => path.replace(/^-/, "./-"));
  };
}

function bareText(part: WordPart): string | undefined {
  return part.kind === "text" && part.bare ? part.value : undefined;
}

/** A function means the same wherever it was defined, so it has no globs either. */
function mayExpand(command: string, frame: Frame): boolean {
  const exempt = frame.setting("shell", "expand-glob-unsafe-commands");
  const meant = frame.shell.commands.aliases.get(command)?.[0] ?? command;
  return frame.scope.isTopLevel && frame.setting("shell", "expand-globs") === true &&
    !(isList(exempt) && (exempt.includes(command) || exempt.includes(meant)));
}

async function matchesOf(pattern: string, cwd: string): Promise<string[]> {
  const { expandGlob } = await import("../../host/files/glob.ts");
  // With a bracket that is never closed it is no pattern, as in other shells.
  const isMalformed = /(?<!\\)\[(?![^\]]+\])/.test(pattern);
  return isMalformed ? [] : expandGlob(pattern, cwd, { hideDotFiles: true });
}
