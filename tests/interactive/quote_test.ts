import { assertEquals } from "../deps.ts";
import { quote } from "../../lib/interactive/completion/quote.ts";
import { parse } from "../../lib/syntax/parse.ts";
import { constantText } from "../../lib/syntax/parts.ts";
import { fuzzTest, soupOf } from "../harness/fuzz.ts";

const NAMES = soupOf([
  ..."ab1 \t\n\r'\"`\\$@~%&|;:,.#?*!^=+-/<>(){}[]日😀\x1b\udcff",
  "->",
  "=>",
  "++",
  "true",
]);

fuzzTest("a quoted name is read back as one parameter that is no glob", 3000, NAMES, (name) => {
  if (name === "") return;
  for (const [before, after] of [["cat", ""], ["cat", " 1"], ["cat x", " y"]]) {
    const { script, diagnostics } = parse({ name: "", text: `${before} ${quote(name)}${after}` });
    const commands = script.pipelines.flatMap(({ stages }) => stages);
    const words = commands.flatMap((stage) =>
      stage.kind === "command" ? [stage.name, ...stage.parameters] : []
    );
    const globs = words.flatMap(({ parts }) => parts)
      .filter((part) => part.kind === "text" && part.bare && /[*?]/.test(part.value));
    assertEquals([diagnostics, globs, commands.length], [[], [], 1]);
    assertEquals(words.map(constantText), [
      ...before.split(" "),
      name,
      ...after ? [after.trim()] : [],
    ]);
  }
});
