/** Compiles `%[ ]`, `%{ }` and `@`. */

import { andThen } from "../../data/awaitable.ts";
import { checkListLength, nestable } from "../../data/growth.ts";
import { setKey, type Value } from "../../data/value.ts";
import { ShellError } from "../../diagnostics/error.ts";
import type { ArrayLiteral, ObjectLiteral, Splat } from "../../syntax/ast.ts";
import { proc } from "../settings/proc.ts";
import { elementsOfDatum } from "../variables/contents.ts";
import { compileDatum, compileValue } from "./expression.ts";
import { type Evaluate, evaluateAll, placing, type Site } from "./site.ts";
import { compileText } from "./text.ts";

/** The elements of `@name` or `@{ code }`. */
export function compileSplat(node: Splat, site: Site): Evaluate<readonly Value[]> {
  const evaluate = compileDatum(node.of, site);
  return placing(
    (frame) => andThen(evaluate(frame), (datum) => elementsOfDatum(datum, frame)),
    site,
    node,
  );
}

/** A splat among parameters, where an empty list is most likely a mistake. */
export function compileSpread(node: Splat, site: Site): Evaluate<readonly Value[]> {
  const splat = compileSplat(node, site);
  return (frame) =>
    andThen(splat(frame), (elements) => {
      if (elements.length > 0) return elements;
      if (frame.shell.config.value(proc["strict-arrays"], frame.scope) === false) return elements;
      throw new ShellError("this list is empty", {
        location: { source: site.source, span: node },
        hint: "`config set proc strict-arrays false` allows that",
      });
    });
}

export function compileArray(node: ArrayLiteral, site: Site): Evaluate<Value> {
  const runs = node.elements.map((element) => compileElements(element, site));
  return (frame) => andThen(evaluateAll(runs, frame), joinLists);
}

function joinLists(lists: readonly (readonly Value[])[]): Value[] {
  const length = lists.reduce((sum, list) => sum + list.length, 0);
  checkListLength(length);
  const joined = new Array<Value>(length);
  let at = 0;
  for (const list of lists) for (const element of list) joined[at++] = element;
  return joined;
}

function compileElements(
  node: ArrayLiteral["elements"][number],
  site: Site,
): Evaluate<readonly Value[]> {
  if (node.kind === "splat") return compileSplat(node, site);
  if (node.kind !== "range") {
    const evaluate = compileValue(node, site);
    return (frame) => andThen(evaluate(frame), (value) => [nestable(value)]);
  }
  const pattern = compileText(node.pattern, site);
  return placing(
    async (frame) => (await import("../../data/ranges/expand.ts")).listRanges(await pattern(frame)),
    site,
    node,
  );
}

export function compileObject(node: ObjectLiteral, site: Site): Evaluate<Value> {
  const parts = node.entries.flatMap(
    ({ key, value }) => [compileText(key, site), compileValue(value, site)],
  );
  return (frame) =>
    andThen(evaluateAll(parts, frame), (results) => {
      const map: Record<string, Value> = {};
      for (let at = 0; at < results.length; at += 2) {
        setKey(map, `${results[at]}`, nestable(results[at + 1]));
      }
      return map;
    });
}
