import { builtin } from "../../runtime/builtin.ts";
import { allTexts } from "../lists/texts.ts";

const LETTERS: Readonly<Record<string, string>> = { "\n": "n", "\r": "r", "\t": "t" };

/** `&` matters only when doubled, and `[` only where it opens a list or stands first. */
const SPECIAL = /[\\$@|?*'"()<>#;~`{} \n\r\t]|&(?=&)|(?<=&)&|(?<=%)\[/g;

export const esccli = builtin({
  name: "esccli",
  summary: "Write a list as a line of code, in which each element is one parameter",
  usage: ["<stdin> -> esccli", "esccli ITEM..."],
  examples: [{ code: "esccli cp 'my file' '$HOME'", stdout: "cp my\\ file \\$HOME\n" }],
  input: "any",
  output: "str",
  safe: true,
  opensNoFiles: true,
  async run(call): Promise<void> {
    const words = call.isMethod ? await allTexts(call, call.stdin) : call.params;
    await call.print(`${words.map(escapeWord).join(" ")}\n`);
  },
});

function escapeWord(word: string): string {
  return word.replace(SPECIAL, (character) => `\\${LETTERS[character] ?? character}`) || "''";
}
