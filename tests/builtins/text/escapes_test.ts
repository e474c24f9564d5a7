import { Shell } from "../../../mod.ts";
import { assertEquals, fc } from "../../deps.ts";
import { fuzzTest, soupOf } from "../../harness/fuzz.ts";

const texts = soupOf([..."ab \t\n\r\\'\"`$@%~#&|;:=-<>(){}[]?*/!,", "&amp;", "%20", "/#", "->"], 8);

fuzzTest("each escape is undone by its bang form", 200, texts, async (text) => {
  await using shell = new Shell();
  for (const name of ["escape", "eschtml", "escurl"]) {
    assertEquals((await shell.run(`<stdin> -> ${name} -> !${name}`, { stdin: text })).stdout, text);
  }
});

fuzzTest(
  "what esccli writes is read back as the same words",
  500,
  fc.array(texts),
  async (words) => {
    await using shell = new Shell();
    const stdin = JSON.stringify(words);
    const line = (await shell.run("<stdin> -> cast json -> esccli", { stdin })).stdout;
    assertEquals((await shell.run(`mjoin , first ${line}`)).stdout, ["first", ...words].join());
  },
);
