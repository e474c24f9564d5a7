import { catalogueText, findBuiltins } from "./catalogue.ts";

const found = await findBuiltins();
await Deno.writeTextFile("lib/builtins/catalogue.ts", catalogueText(found));
