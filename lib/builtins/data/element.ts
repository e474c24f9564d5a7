import { lookUp, splitKeys } from "../../data/structure/lookup.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { builtin } from "../../runtime/builtin.ts";
import { readPaths, writePart } from "./parts.ts";

export const element = builtin({
  name: "[[",
  aliases: ["element"],
  summary: "Get one value from deep inside a document",
  usage: ["<stdin> -> [[ /PATH ]]", "$variable[[ /PATH ]]"],
  description: "The first character of the path separates its keys. Lists count from 0, or from " +
    "-1 at the end. JSON is checked to its end but never held whole, so it may be of any size.",
  input: "any",
  safe: true,
  opensNoFiles: true,
  examples: [
    { code: "%{db: {hosts: [a, b]}} -> [[/db/hosts/1]]", stdout: "b" },
    { code: `%{routes: {"/api": 8080}} -> [[ .routes./api ]]`, stdout: "8080" },
  ],
  async run(call): Promise<void> {
    const keys = splitKeys(call.required(0, "a path"));
    call.atMost(1);
    const codec = await call.shell.types.get(await call.stdin.type());
    const found = lookUp(codec, await readPaths(call, codec, [keys]), keys);
    if (found instanceof ShellError) throw found;
    await writePart(call, codec, found, "");
  },
});
