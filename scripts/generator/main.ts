import { catalogueText, findBuiltins } from "./catalogue.ts";
import { referenceText } from "./reference.ts";

const found = await findBuiltins();
await Deno.writeTextFile("lib/builtins/catalogue.ts", catalogueText(found));
await Deno.writeTextFile("docs/builtins.md", referenceText(found));
