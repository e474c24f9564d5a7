/** git is asked only what runs none of a repository's hooks or filters, as `git status` would. */

import { programOutput } from "../../../runtime/jobs/program_output.ts";
import { awaitsValue, flagValue, operandsOf } from "../../assist/conventions.ts";
import { type Candidate, named, type Request, type Source } from "../candidate.ts";
import { pathSource } from "./paths.ts";

/** Gives the lines that git prints. */
type Git = (...args: string[]) => Promise<string[]>;

const TAKES_REFS = /^(branch|cherry-pick|merge|merge-base|rebase|revert|shortlog|switch|tag)$/;
const TAKES_REFS_OR_PATHS = /^(checkout|diff|log|reset|show)$/;
const TAKES_REMOTE = /^(fetch|pull|push)$/;
/** These make a local branch from a remote one that is named without its remote. */
const TRACKS = /^(checkout|switch)$/;
/** The start of a range or of a refspec, after which another name follows. */
const RANGE_START = /^[^.].*\.\.(?!\/)\.?|^.*:|^[+^]/;
const MODES: ReadonlyMap<string, string> = new Map(Object.entries({
  bisect: "bad good log new old replay reset run skip start terms visualize",
  remote: "add get-url prune remove rename set-branches set-head set-url show update",
  stash: "apply branch clear drop list pop push show",
  submodule: "add deinit foreach init set-branch set-url status summary sync update",
  worktree: "add list lock move prune remove repair unlock",
}));
/** Headings are read in English, and a partial clone must not go to the network. */
const ENV = { LC_ALL: "C", GIT_NO_LAZY_FETCH: "1" };

/** git's commands, and the branches, tags and remotes of the repository. */
export function gitSource(request: Request, params: readonly string[]): Source | undefined {
  const words = { name: "git", params };
  const [written, ...operands] = operandsOf(words);
  if (params.includes("--") || written === undefined && awaitsValue(words)) return undefined;
  const ownFlags = written === undefined ? params : params.slice(0, params.indexOf(written));
  const folder = flagValue(ownFlags, "-C") ?? ".";
  return async (offer, signal) => {
    const git: Git = async (...args) => {
      const argv = ["git", "-C", folder, ...args];
      const printed = await programOutput(request.session.shell, argv, { env: ENV, signal });
      return printed?.trimEnd().split("\n").filter((line) => line !== "") ?? [];
    };
    if (written === undefined || written === "help") return offer(await commandsOf(git));
    const [alias = written] = await git("config", "--get", `alias.${written}`);
    const [command] = alias.split(" ");
    if (operands.length === 0 && MODES.has(command)) {
      return offer(named(MODES.get(command)!.split(" ")));
    }
    if (command === "remote" || TAKES_REMOTE.test(command) && operands.length === 0) {
      return offer(named(await git("remote")));
    }
    const takesOnlyRefs = TAKES_REFS.test(command) || TAKES_REMOTE.test(command);
    if (takesOnlyRefs || TAKES_REFS_OR_PATHS.test(command)) {
      offer(await refsOf(git, request.typed, TRACKS.test(command)));
    }
    if (!takesOnlyRefs) await pathSource(request)(offer, signal);
  };
}

async function commandsOf(git: Git): Promise<Candidate[]> {
  let heading = "";
  return (await git("help", "--all")).flatMap((line) => {
    const [, text, description] = /^ +(\S+) *(.*)/.exec(line) ?? [];
    if (text === undefined) heading = line;
    // The sections on interfaces list guides, not commands.
    return text === undefined || heading.endsWith("interfaces") ? [] : { text, description };
  });
}

async function refsOf(git: Git, typed: string, tracks: boolean): Promise<Candidate[]> {
  const settled = RANGE_START.exec(typed)?.[0] ?? "";
  const format = "--format=%(refname) %(subject)";
  const refs = await git("for-each-ref", format, "refs/heads", "refs/tags", "refs/remotes");
  return refs.flatMap((line) => {
    const [, kind, name, description] = /^refs\/(\w+)\/([^ ]+) ?(.*)/s.exec(line)!;
    const local = name.slice(name.indexOf("/") + 1);
    const labels = tracks && kind === "remotes" && local !== "HEAD" ? [name, local] : [name];
    return labels.map((label) => (
      { text: settled + label, label, description, stem: settled.length }
    ));
  });
}
