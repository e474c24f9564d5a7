import { loadRe2js } from "../../deps.ts";
import { ShellError } from "../../diagnostics/error.ts";
import type { ParsedPattern } from "./parse.ts";
import { toJavaScript } from "./translate.ts";
import { canBeEmpty } from "./tree.ts";

/** The matched text, then each group's; a group that took no part has none. */
export type Match = readonly (string | undefined)[] & { readonly index: number };

/** A way of running one pattern. */
export interface Engine {
  readonly groupNames: ReadonlyMap<string, number>;
  test(text: string): boolean;
  /** The first match that starts at `from` or later. */
  find(text: string, from: number): Match | null;
  /** Replaces every match with text that has no `$`, in one go, where the engine can. */
  replace?(text: string, replacement: string): string | undefined;
}

/** V8's matcher: fast, but it backtracks. */
export function backtrackingEngine({ tree, groupNames }: ParsedPattern): Engine {
  const source = toJavaScript(tree);
  const tester = new RegExp(source, "u");
  const finder = new RegExp(source, "gu");
  return {
    groupNames,
    test: (text) => tester.test(text),
    find(text, from): Match | null {
      finder.lastIndex = from;
      return finder.exec(text);
    },
    // JavaScript, unlike RE2, counts an empty match that touches the one before.
    replace: canBeEmpty(tree)
      ? undefined
      : (text, replacement) => text.replace(finder, replacement),
  };
}

/** re2js: slower, but linear on any pattern, and it knows all of the syntax. */
export async function linearEngine(source: string): Promise<Engine> {
  const { RE2JS, RE2JSException } = await loadRe2js();
  let compiled: ReturnType<typeof RE2JS.compile>;
  try {
    compiled = RE2JS.compile(source);
  } catch (error) {
    throw error instanceof RE2JSException ? badPattern(error) : error;
  }
  return {
    groupNames: new Map(Object.entries(compiled.namedGroups())),
    test: (text) => compiled.test(text),
    find(text, from): Match | null {
      const matcher = compiled.matcher(text);
      if (!matcher.find(from)) return null;
      const length = matcher.groupCount() + 1;
      const groups = Array.from({ length }, (_, group) => matcher.group(group) ?? undefined);
      return Object.assign(groups, { index: matcher.start() });
    },
  };
}

/** Gives texts up to a length to the first engine, and longer ones to the second. */
export function byLength(short: Engine, limit: number, long: Engine): Engine {
  const engineFor = (text: string): Engine => text.length <= limit ? short : long;
  return {
    groupNames: short.groupNames,
    test: (text) => engineFor(text).test(text),
    find: (text, from) => engineFor(text).find(text, from),
    replace: (text, replacement) => engineFor(text).replace?.(text, replacement),
  };
}

function badPattern(cause: Error): ShellError {
  const reason = cause.message.replace("error parsing regexp: ", "");
  const hint = /\(\?<?[=!]|\\[1-9]/.test(reason)
    ? "patterns are RE2, which has no look-around and no back-references"
    : undefined;
  return new ShellError(`bad regular expression: ${reason}`, { hint, cause });
}
