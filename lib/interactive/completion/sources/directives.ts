/** The sources that one directive of an `autocomplete` definition stands for. */

import type { Directive } from "../../../builtins/prompt/definitions.ts";
import { toText } from "../../../data/coerce.ts";
import { elementsOf } from "../../../data/streaming/elements.ts";
import { compilePattern } from "../../../data/regex/pattern.ts";
import { isMap, type ValueMap } from "../../../data/value.ts";
import { ShellError } from "../../../diagnostics/error.ts";
import { readDocument } from "../../../runtime/typed_io.ts";
import { runCodeAside } from "../../aside.ts";
import type { Words } from "../../assist/conventions.ts";
import { type Candidate, named, type Request, type Source, sourceOf } from "../candidate.ts";
import { INCLUDES, type Step } from "../walk.ts";
import { allCommands, programs } from "./commands.ts";
import { upstreamOutput } from "./keys.ts";
import { manualSource } from "./manual.ts";
import { pathSource } from "./paths.ts";

/** The command being completed. `stem` is the length of a `flag=` that the word starts with. */
export interface Invocation extends Words {
  readonly stem: number;
}

/** The last answer of each directive's code, which may be slow to get. */
const answers = new WeakMap<Directive, { question: string; until: number; found: Candidate[] }>();

export function directiveSources(request: Request, step: Step, invocation: Invocation): Source[] {
  const { directive } = step;
  const dress = (found: readonly Candidate[]): Candidate[] =>
    found.map(dresser(request, directive, invocation));
  const include = (name: typeof INCLUDES[number]): Source =>
    included(name, request, directive, invocation);
  const dynamic: Source = async (offer, signal) => {
    const found = await recall(request, step, invocation, signal);
    const asked = INCLUDES.filter((name) => found.some(({ text }) => text === `@${name}`));
    offer(dress(found.filter(({ text }) => !asked.some((name) => text === `@${name}`))));
    await Promise.all(asked.map((name) => include(name)(offer, signal)));
  };
  return [
    sourceOf(() =>
      dress([...described(directive.FlagsDesc ?? {}), ...named(directive.Flags ?? [])])
    ),
    ...INCLUDES.filter((name) => directive[name]).map(include),
    ...directive.Dynamic || directive.DynamicDesc ? [dynamic] : [],
  ];
}

function dresser(
  { typed }: Request,
  directive: Directive,
  { stem }: Invocation,
): (found: Candidate) => Candidate {
  const matches = directive.IgnorePrefix
    ? "anything"
    : directive.AllowSubstring
    ? "substring"
    : undefined;
  return ({ text: whole, description }) => {
    const branchEnd = directive.AutoBranch
      ? whole.indexOf("/", Math.max(1, typed.length - stem)) + 1
      : 0;
    const label = whole.slice(0, branchEnd || undefined);
    const isPartial = branchEnd > 0 || label.endsWith("=");
    const shown = directive.MapView && description
      ? { label: description, description: label }
      : { label, description };
    const wantsList = directive.ListView || undefined;
    return { text: typed.slice(0, stem) + label, ...shown, stem, matches, isPartial, wantsList };
  };
}

function described(descriptions: ValueMap): Candidate[] {
  return Object.entries(descriptions).map(([text, about]) => ({
    text,
    description: toText(about),
  }));
}

function included(
  kind: typeof INCLUDES[number],
  request: Request,
  { FileRegexp }: Directive,
  invocation: Invocation,
): Source {
  const { stem } = invocation;
  if (kind === "IncManPage") return manualSource(request, invocation);
  if (kind === "IncDirs") return pathSource(request, { stem, accepts: () => false });
  if (kind === "IncFiles") {
    return async (offer, signal) => {
      const pattern = await compilePattern(FileRegexp);
      await pathSource(request, { stem, accepts: (name) => pattern.test(name) })(offer, signal);
    };
  }
  return sourceOf(() => kind === "IncExeAll" ? allCommands(request) : programs(request.session));
}

async function recall(
  request: Request,
  step: Step,
  invocation: Invocation,
  signal: AbortSignal,
): Promise<Candidate[]> {
  const { session, text, start, typed } = request;
  const question = JSON.stringify([session.shell.cwd, text.slice(0, start), typed]);
  const last = answers.get(step.directive);
  if (last?.question === question && last.until > Date.now()) return last.found;
  const found = await runDynamic(request, step, invocation, signal);
  const until = Date.now() + step.definition.directives[0].CacheTTL * 1000;
  if (!signal.aborted) answers.set(step.directive, { question, until, found });
  return found;
}

async function runDynamic(
  request: Request,
  { directive, definition: { module } }: Step,
  { name, params, stem }: Invocation,
  signal: AbortSignal,
): Promise<Candidate[]> {
  const { session, typed, upstream } = request;
  const stdin = directive.ExecCmdline
    ? (await upstreamOutput(request, signal))?.input()
    : undefined;
  const variables = { PREFIX: typed.slice(stem), ISMETHOD: upstream.length > 0 };
  const code = directive.DynamicDesc || directive.Dynamic;
  const options = { signal, stdin, params, variables, module };
  const { stdout, stderr, status } = await runCodeAside(
    session,
    `<autocomplete ${name}>`,
    code,
    options,
  );
  if (stdout.text === "") {
    if (status !== 0 && stderr.text !== "") throw new ShellError(stderr.text.split("\n")[0]);
    return [];
  }
  const { value, codec } = await readDocument(session.frame, stdout.input());
  if (isMap(value)) return described(value);
  const items = codec.lineBased
    ? stdout.text.split(/\r?\n/)
    : elementsOf(value).map((item) => toText(item));
  return named(items.filter((text) => text !== ""));
}
