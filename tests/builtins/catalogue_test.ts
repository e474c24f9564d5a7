import { catalogueText, findBuiltins } from "../../scripts/generator/catalogue.ts";
import { referenceText } from "../../scripts/generator/reference.ts";
import { assert, assertEquals } from "../deps.ts";
import { play } from "../harness/play.ts";
import { newCase } from "../harness/transcript.ts";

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

for (const { builtin: { name, examples } } of found) {
  Deno.test(`the examples of ${name}`, async () => {
    assert(examples.length > 0, "it has none");
    for (const { code, stdout, files = {}, status = 0 } of examples) {
      await play({
        ...newCase(name),
        files: new Map(Object.entries(files)),
        steps: [{ code, stdout, status, stderr: undefined }],
        checksFiles: false,
      });
    }
  });
}
