import { assert, assertEquals, fc } from "../../deps.ts";
import { fuzzTest } from "../../harness/fuzz.ts";
import { editInPlace } from "../../../lib/data/layout/edit.ts";
import { getPath, updatePath } from "../../../lib/data/structure/key_path.ts";
import { isList, isMap, type Value } from "../../../lib/data/value.ts";
import { ShellError } from "../../../lib/diagnostics/error.ts";
import { codecOf, context, mapsOf, outcomeOf, scalars, soups, valuesOf } from "./support.ts";

function pathsIn(value: Value, path: string[] = []): string[][] {
  const entries = isList(value) || isMap(value) ? Object.entries(value) : [];
  return [path, ...entries.flatMap(([key, child]) => pathsIn(child, [...path, key]))];
}

const small = valuesOf(scalars, 2);

/** Each replaces, or adds to, one value of a document, at least `depth` keys down. */
const updates = (depth: number) =>
  fc.tuple(fc.nat(), small, fc.boolean()).map(([choice, value, adds]) => (all: Value) => {
    const paths = pathsIn(all).filter((path) => path.length >= depth);
    const path = paths[choice % paths.length];
    const grow = (old: Value) =>
      isList(old) ? [...old, value] : isMap(old) ? { ...old, more: value } : value;
    return updatePath(all, path, () => adds ? grow(getPath(all, path)) : value);
  });

for (const [name, comment] of [["json", "// note\n"], ["yaml", "# note\n"], ["toml", "# note\n"]]) {
  const codec = await codecOf(name);
  const here = { ...context, pretty: true, origin: "tsconfig.json" };

  fuzzTest(
    `any ${name} value can be replaced or added to in place`,
    300,
    fc.tuple(mapsOf(small), updates(1)),
    async ([root, update]) => {
      const text = `${comment}${codec.encode({ root }, here)}\n${comment}`;
      const edited = await editInPlace(codec, text, update, here);
      assertEquals(codec.decode(edited, here), update(codec.decode(text, here)));
      assert(edited.startsWith(comment) && edited.includes(comment, comment.length));
    },
  );

  fuzzTest(
    `${name} in any layout is edited, or the edit is refused`,
    1000,
    fc.tuple(soups[name], updates(0)),
    async ([text, update]) => {
      const read = outcomeOf(() => codec.decode(text, here));
      if ("error" in read || text.includes("*")) return;
      const edited = await editInPlace(codec, text, update, here).catch((error) => error);
      if (edited instanceof ShellError) return;
      if (edited instanceof Error) throw edited;
      assertEquals(codec.decode(edited, here), update(read.value));
    },
  );
}
