import { decodeText } from "../../lib/data/text.ts";
import { inputOf, pullInput, readBytes } from "../../lib/streams/read.ts";
import { tee } from "../../lib/streams/tee.ts";
import { assertEquals, assertLessOrEqual, assertRejects } from "../deps.ts";

Deno.test("every branch reads everything, with its type", async () => {
  const read = tee(inputOf("abc", "str"), 3)
    .map(async (branch) => `${await branch.type()} ${decodeText(await readBytes(branch))}`);
  assertEquals(await Promise.all(read), ["str abc", "str abc", "str abc"]);
});

Deno.test("a slow branch holds the source back until it reads or leaves", async () => {
  let given = 0;
  const source = pullInput(() => Promise.resolve(++given > 200 ? null : new Uint8Array(65536)));
  const [fast, slow] = tee(source, 2);
  const all = readBytes(fast);
  await new Promise((resolve) => setTimeout(resolve));
  assertLessOrEqual(given, 17);
  slow.cancel();
  assertEquals((await all).length, 200 * 65536);
  assertEquals(await slow.read(), null);
});

Deno.test("a failure of the source reaches every branch", async () => {
  for (const branch of tee(pullInput(() => Promise.reject(new Error("broken"))), 2)) {
    await assertRejects(() => branch.read(), Error, "broken");
  }
});
