/** Runs the examples of every builtin; with arguments, only those of the builtins named. */

import { catalogue } from "../../lib/builtins/catalogue.ts";
import { assert } from "../deps.ts";
import { play } from "../harness/play.ts";
import { newCase } from "../harness/transcript.ts";

const builtins = new Set(await Promise.all([...catalogue.values()].map((load) => load())));

for (const { name, examples } of builtins) {
  if (Deno.args.length > 0 && !Deno.args.includes(name)) continue;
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
