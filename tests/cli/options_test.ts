import { parseOptions } from "../../lib/cli/options.ts";
import { assertEquals, assertRejects } from "../deps.ts";

/** A command line as `switches | code | operands`. */
async function understood(line: string) {
  const { switches, code, operands } = await parseOptions(line.split(" "));
  return [[...switches].join(" "), code, operands.join(" ")].join(" | ").trim();
}

Deno.test("-c is understood however a program writes it for a login shell", async () => {
  for (const flags of ["-l -c", "-lc", "-cl", "-c -l", "-l -c --"]) {
    assertEquals(await understood(`${flags} code a`), "login | code | a", flags);
  }
});

Deno.test("only long flags may follow the code, and none a file", async () => {
  assertEquals(await understood("-c code --try -echo a"), "try echo | code | a");
  assertEquals(await understood("-c code -try"), "| code | -try");
  assertEquals(await understood("--code=code --try a"), "try | code | a");
  assertEquals(await understood("-c -> -l --try"), "| -> | -l --try");
  assertEquals(await understood("file --try"), "|  | file --try");
  assertEquals(await understood("-- -c"), "|  | -c");
});

Deno.test("a flag that is unknown or lacks its code is refused", async () => {
  await assertRejects(() => understood("--code out"), Error, "no flag named `--code`");
  await assertRejects(() => understood("-c --"), Error, "needs some code");
});
