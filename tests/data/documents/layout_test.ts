import { assertEquals, fc } from "../../deps.ts";
import { editInPlace } from "../../../lib/data/layout/edit.ts";
import { getPath, updatePath } from "../../../lib/data/structure/key_path.ts";
import { isList, isMap, type Value } from "../../../lib/data/value.ts";
import { codecOf, context, mapsOf, scalars, valuesOf } from "./support.ts";

function pathsIn(value: Value, path: string[] = []): string[][] {
  const entries = isList(value) || isMap(value) ? Object.entries(value) : [];
  return [path, ...entries.flatMap(([key, child]) => pathsIn(child, [...path, key]))];
}

const small = valuesOf(scalars, 2);
const edits = fc.tuple(mapsOf(small), fc.nat(), small, fc.boolean());

for (const [name, comment] of [["json", "// top\n"], ["yaml", "# top\n"], ["toml", "# top\n"]]) {
  Deno.test(`any ${name} value can be replaced or added to in place`, async () => {
    const codec = await codecOf(name);
    const here = { ...context, pretty: true, origin: "tsconfig.json" };
    const property = fc.asyncProperty(edits, async ([document, choice, value, adds]) => {
      const paths = pathsIn({ root: document }).slice(1);
      const path = paths[choice % paths.length];
      const grow = (old: Value) =>
        isList(old) ? [...old, value] : isMap(old) ? { ...old, more: value } : value;
      const update = (all: Value) =>
        updatePath(all, path, () => adds ? grow(getPath(all, path)) : value);
      const text = comment + codec.encode({ root: document }, here);
      const edited = await editInPlace(codec, text, update, here);
      assertEquals(codec.decode(edited, here), update({ root: document }));
      assertEquals(edited.includes(comment), true);
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
}
