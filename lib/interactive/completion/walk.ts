/** Follows the parameters typed so far through a definition, to the directives for the next one. */

import type { Definition, Directive } from "../../builtins/prompt/definitions.ts";
import type { Words } from "../assist/conventions.ts";

/** Where a walk ends: at some directives, or at another command that takes the rest. */
export type Destination = { readonly steps: readonly Step[] } | Words;

/** A directive, and where the walk goes on after it. */
export interface Step {
  readonly directive: Directive;
  readonly definition: Definition;
  readonly next: Place;
}

/** The steps that may come at some point. It is a function because `Goto` makes loops. */
type Place = (hops: number) => Step[];

/** More jumps than this without taking a parameter means that `Goto` goes round in circles. */
const MAX_HOPS = 16;
const NOWHERE: Place = () => [];
/** The keys that bring in one of the shell's own sources. */
export const INCLUDES = ["IncFiles", "IncDirs", "IncExePath", "IncExeAll", "IncManPage"] as const;
/** The keys with which a directive takes words that it does not list. */
const OPEN_ENDED = [...INCLUDES, "AllowAny", "AnyValue", "Dynamic", "DynamicDesc"] as const;

export function walk(definition: Definition, params: readonly string[]): Destination {
  let steps = placeAt(definition, definition.directives, 0, NOWHERE)(0);
  for (let index = 0;; index++) {
    const other = steps.map(({ directive }) => handOver(directive, params, index)).find((to) => to);
    if (other !== undefined) return other;
    if (index === params.length) return { steps };
    steps = take(steps, params[index]);
  }
}

/** The steps for what follows `flag=` in the same word. */
export function valueSteps(steps: readonly Step[], flag: string): Step[] {
  return steps.flatMap(({ directive, definition }) => {
    const values = valuesOf(directive, flag) ?? valuesOf(directive, `${flag}=`) ?? [];
    return placeAt(definition, values, 0, NOWHERE)(0);
  });
}

function handOver(
  { ImportCompletion, NestedCommand, IncExeAll, IncExePath }: Directive,
  params: readonly string[],
  index: number,
): Words | undefined {
  if (ImportCompletion) return { name: ImportCompletion, params: params.slice(index) };
  // The nested command is this parameter if the directive offers commands, else the one before.
  const at = IncExeAll || IncExePath ? index : index - 1;
  if (!NestedCommand || params[at] === undefined || params[at].startsWith("-")) return undefined;
  return { name: params[at], params: params.slice(at + 1) };
}

function placeAt(
  definition: Definition,
  list: readonly Directive[],
  index: number,
  after: Place,
): Place {
  return (hops) => {
    const directive = list[index];
    if (directive === undefined) return after(hops);
    if (directive.Goto) return hops < MAX_HOPS ? jump(definition, directive.Goto)(hops + 1) : [];
    const next = placeAt(definition, list, index + 1, after);
    return [{ directive, definition, next }, ...directive.Optional ? next(hops) : []];
  };
}

/** A path such as `/0/add/1` is a separator, then indexes and flags in turn. */
function jump(definition: Definition, path: string): Place {
  const parts = path.slice(1).split(path[0]);
  let list = definition.directives;
  while (parts.length > 1) {
    const [index, flag] = parts.splice(0, 2);
    list = valuesOf(list[Number(index)], flag) ?? [];
  }
  return placeAt(definition, list, Number(parts[0] ?? 0), NOWHERE);
}

function take(steps: readonly Step[], param: string): Step[] {
  const flag = param.replace(/=.*/s, "=");
  const named = steps.find(({ directive }) => names(directive, param) || names(directive, flag));
  const step = named ?? steps.find(({ directive }) => takesAnything(directive));
  // A parameter that nothing expects, such as an unlisted flag, changes nothing.
  if (step === undefined) return [...steps];
  const { directive, definition, next } = step;
  const after: Place = directive.AllowMultiple ? (hops) => [step, ...next(hops)] : next;
  const lists = param.includes("=") ? [] : [param, ...named ? ["*"] : [], ""]
    .map((key) => valuesOf(directive, key)).filter((list) => list !== undefined);
  if (lists.length === 0) return after(0);
  const values = lists.flatMap((list) => placeAt(definition, list, 0, after)(0));
  return directive.AllowNoFlagValue ? [...values, ...after(0)] : values;
}

function names(directive: Directive, param: string): boolean {
  return directive.Flags?.includes(param) || Object.hasOwn(directive.FlagsDesc ?? {}, param) ||
    valuesOf(directive, param) !== undefined;
}

function takesAnything(directive: Directive): boolean {
  return OPEN_ENDED.some((key) => directive[key]) || valuesOf(directive, "") !== undefined;
}

function valuesOf(
  directive: Directive | undefined,
  flag: string,
): readonly Directive[] | undefined {
  const values = directive?.FlagValues ?? {};
  const own = (key: string): readonly Directive[] | undefined =>
    Object.hasOwn(values, key) ? values[key] : undefined;
  const alias = own(flag)?.[0]?.Alias;
  return own(alias || flag);
}
