import { decodeText } from "../../lib/data/text.ts";
import { BrokenPipe } from "../../lib/streams/io.ts";
import { Pipe } from "../../lib/streams/pipe.ts";
import { readBytes } from "../../lib/streams/read.ts";
import { assert, assertEquals, assertStrictEquals, fc } from "../deps.ts";

const textOf = async (pipe) => decodeText(await readBytes(pipe));

Deno.test("a pipe holds its writer back until the reader catches up", async () => {
  const pipe = new Pipe();
  let written = 0;
  let waiting;
  while ((waiting = pipe.write("x".repeat(1000))) === undefined) written += 1000;
  assert(written < 300_000, `${written} bytes were buffered`);
  const reading = readBytes(pipe);
  await waiting;
  pipe.close();
  assertEquals((await reading).length, written + 1000);
});

Deno.test("a reader that leaves frees a waiting writer, and stops its next write", async () => {
  const pipe = new Pipe();
  const waiting = pipe.write(new Uint8Array(1 << 20));
  assert(waiting instanceof Promise);
  pipe.cancel();
  await waiting;
  const thrown = await Promise.try(() => pipe.write("more")).catch((thrown) => thrown);
  assert(thrown instanceof BrokenPipe && thrown.output === pipe);
});

Deno.test("the first type counts, and data without one is generic", async () => {
  const [typed, plain] = [new Pipe(), new Pipe()];
  const early = typed.type();
  typed.setType("json");
  typed.setType("yaml");
  plain.write("x");
  plain.setType("json");
  assertEquals([await early, await plain.type()], ["json", "*"]);
});

Deno.test("a lone value is handed over without being rendered", async () => {
  const [pipe, value] = [new Pipe(), [1, 2]];
  const taking = pipe.takeValue();
  pipe.writeValue(value, () => assert(false, "rendered"));
  pipe.close();
  assertStrictEquals(await taking, value);
  assertEquals(await pipe.read(), null);
});

Deno.test("bytes, text and values come out in order, however the reader keeps pace", async () => {
  const writes = fc.array(
    fc.record({
      kind: fc.constantFrom("text", "bytes", "value"),
      text: fc.string(),
      pauses: fc.boolean(),
    }),
  );
  await fc.assert(
    fc.asyncProperty(writes, fc.boolean(), async (writes, readsEarly) => {
      const pipe = new Pipe();
      const early = readsEarly ? textOf(pipe) : undefined;
      for (const { kind, text, pauses } of writes) {
        if (kind === "value") pipe.writeValue([], () => text);
        else pipe.write(kind === "text" ? text : new TextEncoder().encode(text));
        if (pauses) await null;
      }
      pipe.close();
      assertEquals(await (early ?? textOf(pipe)), writes.map(({ text }) => text).join(""));
    }),
    { seed: 1, numRuns: 300 },
  );
});
