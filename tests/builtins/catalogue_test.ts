import { catalogueText, findBuiltins } from "../../scripts/generator/catalogue.ts";
import { referenceText } from "../../scripts/generator/reference.ts";
import { assert, assertEquals } from "../deps.ts";

const found = await findBuiltins();

Deno.test("the catalogue and the reference are those of today's builtins", async () => {
  const expected = {
    "lib/builtins/catalogue.ts": catalogueText(found),
    "docs/builtins.md": referenceText(found),
  };
  for (const [path, text] of Object.entries(expected)) {
    assert(await Deno.readTextFile(path) === text, `${path} is stale: run scripts/generate`);
  }
});

Deno.test("no two builtins share a name", () => {
  const names = found.flatMap(({ builtin: { name, aliases = [] } }) => [name, ...aliases]);
  assertEquals(names.filter((name, index) => names.indexOf(name) !== index), []);
});
