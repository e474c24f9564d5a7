/** What every part of the compiler shares. */

import type { Awaitable } from "../../data/awaitable.ts";
import { ShellError } from "../../diagnostics/error.ts";
import type { Source, Span } from "../../diagnostics/source.ts";
import type { Frame } from "../frame.ts";

/** Where code stands. */
export interface Site {
  readonly source: Source;
  /** The commands whose blocks it is inside, which `break` and `continue` may name. */
  readonly enclosing: readonly string[];
}

/** What a stage's status means to the code around it. */
export interface Role {
  /** It is the last of its pipeline, whose status is therefore its own. */
  readonly isLast: boolean;
  /** A later `||` takes over if its pipeline fails. */
  readonly isRescued: boolean;
  /** `&&` or `||` follows its pipeline. */
  readonly isTested: boolean;
}

/** The role of a command that stands for a value, such as `name(parameters)`. */
export const INLINE: Role = { isLast: true, isRescued: false, isTested: false };

/** Compiled code that gives a `T`. */
export type Evaluate<T> = (frame: Frame) => Awaitable<T>;

/** `andThen` for a step that needs the frame. It makes no closure unless it has to wait. */
export function withFrame<T, U>(
  value: Awaitable<T>,
  next: (value: T, frame: Frame) => Awaitable<U>,
  frame: Frame,
): Awaitable<U> {
  const isPending = typeof value === "object" && value instanceof Promise;
  return isPending ? later(value, next, frame) : next(value as T, frame);
}

async function later<T, U>(
  value: Promise<T>,
  next: (value: T, frame: Frame) => Awaitable<U>,
  frame: Frame,
): Promise<U> {
  return next(await value, frame);
}

/** Runs pieces of code one after another, and gives their results. */
export function evaluateAll<T>(pieces: readonly Evaluate<T>[], frame: Frame): Awaitable<T[]> {
  const results = new Array<T>(pieces.length);
  for (let at = 0; at < pieces.length; at++) {
    const result = pieces[at](frame);
    if (typeof result === "object" && result instanceof Promise) {
      return evaluateRest(pieces, frame, results, at, result);
    }
    results[at] = result as T;
  }
  return results;
}

async function evaluateRest<T>(
  pieces: readonly Evaluate<T>[],
  frame: Frame,
  results: T[],
  at: number,
  pending: Promise<T>,
): Promise<T[]> {
  results[at] = await pending;
  while (++at < pieces.length) results[at] = await pieces[at](frame);
  return results;
}

/** Gives an error that has no place yet the place of `span`. */
export function placed(error: unknown, site: Site, span: Span): unknown {
  if (error instanceof ShellError) error.location ??= { source: site.source, span };
  return error;
}

/** Makes the errors of some compiled code point at it. */
export function placing<T>(evaluate: Evaluate<T>, site: Site, span: Span): Evaluate<T> {
  const fail = (error: unknown): never => {
    throw placed(error, site, span);
  };
  return (frame) => {
    try {
      const result = evaluate(frame);
      return result instanceof Promise ? result.catch(fail) : result;
    } catch (error) {
      return fail(error);
    }
  };
}
