import { programOutput } from "../../../runtime/jobs/program_output.ts";
import { type Request, type Source, sourceOf } from "../candidate.ts";
import { manualSource } from "./manual.ts";
import { pathSource } from "./paths.ts";

const TAKES_REFS = /^(branch|cherry-pick|merge|rebase|revert|switch|tag)$/;
const TAKES_REFS_OR_PATHS = /^(checkout|diff|log|reset|show)$/;
const TAKES_REMOTE = /^(fetch|pull|push)$/;
const LIST_REFS = [
  "for-each-ref",
  "--format=%(refname:short)  %(subject)",
  ...["refs/heads", "refs/tags", "refs/remotes"],
];

/** git's commands, their flags, and the branches, tags and remotes of the repository. */
export function gitSources(request: Request, params: readonly string[]): Source[] | undefined {
  const [command, ...rest] = params.filter((param, at) =>
    param[0] !== "-" && !/^-[Cc]$/.test(params[at - 1])
  );
  if (/^-[^=]*$/.test(request.typed)) {
    return [manualSource(request, command ? `git-${command}` : "git")];
  }
  if (params.includes("--") || params.at(-1) === "-C") return undefined;
  if (command === undefined) return [listing(request, ["help", "--all"], /^ {3}(\S+) +(.*)/gm)];
  const folder = params.includes("-C") ? ["-C", params[params.indexOf("-C") + 1]] : [];
  const refs = listing(request, [...folder, ...LIST_REFS], /^(\S+) +(.*)/gm);
  if (TAKES_REMOTE.test(command)) {
    return [rest.length > 0 ? refs : listing(request, [...folder, "remote"], /^(\S+)/gm)];
  }
  if (TAKES_REFS_OR_PATHS.test(command)) return [refs, pathSource(request)];
  return TAKES_REFS.test(command) ? [refs] : undefined;
}

/** What git prints, as a name and a description for each match of `entry`. */
function listing({ session }: Request, args: readonly string[], entry: RegExp): Source {
  return sourceOf(async (signal) => {
    const printed = await programOutput(session.shell, ["git", ...args], { signal }) ?? "";
    return Array.from(printed.matchAll(entry), ([, text, description]) => ({ text, description }));
  });
}
