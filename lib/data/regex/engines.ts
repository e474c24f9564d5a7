import { loadRe2js } from "../../deps.ts";
import { ShellError } from "../../diagnostics/error.ts";

/** The matched text, then each group's; a group that took no part has none. */
export type Match = readonly (string | undefined)[] & { readonly index: number };

/** A way of running one pattern. */
export interface Engine {
  readonly groupNames: ReadonlyMap<string, number>;
  test(text: string): boolean;
  /** The first match that starts at `from` or later. */
  find(text: string, from: number): Match | null;
}

/** V8's matcher: fast, but it backtracks. */
export function backtrackingEngine(
  source: string,
  groupNames: ReadonlyMap<string, number>,
): Engine {
  const tester = new RegExp(source, "u");
  const finder = new RegExp(source, "gu");
  return {
    groupNames,
    test: (text) => tester.test(text),
    find(text, from): Match | null {
      finder.lastIndex = from;
      return finder.exec(text);
    },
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

function badPattern(cause: Error): ShellError {
  const reason = cause.message.replace("error parsing regexp: ", "");
  const hint = /\(\?<?[=!]|\\[1-9]/.test(reason)
    ? "patterns are RE2, which has no look-around and no back-references"
    : undefined;
  return new ShellError(`bad regular expression: ${reason}`, { hint, cause });
}
