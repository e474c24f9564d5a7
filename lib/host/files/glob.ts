/**
 * File name patterns: `*`, `?`, `[a-z]`, `[^a-z]` and `\` before a character that means itself.
 * Matching takes time in proportion to the pattern times the name, whatever the pattern.
 */

import { compareText } from "../../data/value.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { fileError } from "../errors.ts";
import { type Platform, resolvePath } from "./paths.ts";

type Term = "*" | ((character: string) => boolean);

/** How a pattern is expanded. */
export interface GlobOptions {
  /** A name that starts with a dot matches only a pattern that does, as in other shells. */
  readonly hideDotFiles?: boolean;
  readonly platform?: Platform;
}

/** Whether text holds anything that a pattern gives a meaning to. */
export function hasWildcard(text: string): boolean {
  return /[*?[]/.test(text);
}

/** Compiles a pattern for one name, without folders. A malformed one throws a `ShellError`. */
export function globMatcher(pattern: string): (name: string) => boolean {
  const terms = [...pattern.matchAll(/\\.|\[\^?(?:\\.|[^\\\]])+\]|./gsu)].map(([term]) =>
    parseTerm(term, pattern)
  );
  return (name) => matches(terms, [...name]);
}

function parseTerm(term: string, pattern: string): Term {
  if (term === "*") return term;
  if (term === "?") return () => true;
  if (term === "[" || term === "\\") {
    throw new ShellError(`the pattern \`${pattern}\` has an unfinished \`${term}\``, {
      hint: `write \`\\${term}\` for the character itself`,
    });
  }
  if (term.startsWith("[")) return parseClass(term.slice(1, -1));
  const literal = term.replace(/^\\/, "");
  return (character) => character === literal;
}

function parseClass(body: string): Term {
  const negated = body.startsWith("^");
  const ranges = [...body.slice(negated ? 1 : 0).matchAll(/\\?(.)(?:-\\?(.))?/gsu)]
    .map(([, low, high = low]) => [low.codePointAt(0)!, high.codePointAt(0)!]);
  return (character) => {
    const code = character.codePointAt(0)!;
    return ranges.some(([low, high]) => low <= code && code <= high) !== negated;
  };
}

function matches(terms: readonly Term[], characters: readonly string[]): boolean {
  let next = 0;
  // Only the latest star ever needs to take more.
  let star: { next: number; at: number } | undefined;
  for (let at = 0; at < characters.length;) {
    const term = terms[next++];
    if (term === "*") star = { next, at };
    else if (term?.(characters[at])) at++;
    else if (star === undefined) return false;
    else [next, at] = [star.next, ++star.at];
  }
  return terms.slice(next).every((term) => term === "*");
}

/** The names in a folder, in byte order. */
export function listFolder(path: string): string[] {
  return Array.from(Deno.readDirSync(path), (entry) => entry.name).sort(compareText);
}

/** The paths that match a pattern, in order and spelled as it spells them. There may be none. */
export function expandGlob(pattern: string, cwd: string, options: GlobOptions = {}): string[] {
  const { hideDotFiles = false, platform = Deno.build.os } = options;
  const resolve = (path: string): string => resolvePath(cwd, path || ".", platform);
  const portable = platform === "windows" ? pattern.replaceAll("\\", "/") : pattern;
  const parts = portable.replace(/^(\.\/+)+(?=.*[*?[])/s, "").match(/\/+|[^/]+/g) ?? [];
  let paths = parts.length === 0 ? [] : [""];
  for (const part of parts) {
    if (!hasWildcard(part.replace(/\\./gs, ""))) {
      paths = paths.map((path) => path + part.replace(/\\(.)/gs, "$1"));
      continue;
    }
    const isMatch = globMatcher(part);
    const isShown = (name: string): boolean => !hideDotFiles || part[0] === "." || name[0] !== ".";
    paths = paths.flatMap((path) =>
      namesIfAny(resolve(path)).filter((name) => isShown(name) && isMatch(name))
        .map((name) => path + name)
    );
  }
  return paths.filter((path) => exists(resolve(path), path.endsWith("/")));
}

function namesIfAny(folder: string): string[] {
  try {
    return listFolder(folder);
  } catch (error) {
    if (error instanceof Deno.errors.NotCapable) throw fileError("read", folder, error);
    return [];
  }
}

function exists(path: string, asFolder: boolean): boolean {
  try {
    return asFolder ? Deno.statSync(path).isDirectory : Boolean(Deno.lstatSync(path));
  } catch (error) {
    if (error instanceof Deno.errors.NotCapable) throw fileError("read", path, error);
    return false;
  }
}
