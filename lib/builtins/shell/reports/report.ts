import type { Awaitable } from "../../../data/awaitable.ts";
import type { Value, ValueMap } from "../../../data/value.ts";
import { type Location, positionAt } from "../../../diagnostics/source.ts";
import type { Call } from "../../../runtime/call.ts";
import type { Module } from "../../../runtime/scope.ts";

/** What one flag of `runtime` shows. */
export interface Report {
  readonly help: string;
  make(call: Call): Awaitable<Value>;
}

/** Reports by their flags. */
export type Reports = Readonly<Record<`--${string}`, Report>>;

export function mapOf<T>(
  entries: Iterable<readonly [string, T]>,
  describe: (item: T) => Value,
): ValueMap {
  return Object.fromEntries([...entries].map(([name, item]) => [name, describe(item)]));
}

/** Where something was defined. */
export function fileRef({ source, span }: Location, module: Module): ValueMap {
  const { line, column } = positionAt(source.text, span.start);
  return { Line: line, Column: column, Source: { Filename: source.name, Module: module.name } };
}
