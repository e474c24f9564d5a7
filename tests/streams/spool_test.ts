import { concatBytes, decodeText, encodeText } from "../../lib/data/text.ts";
import { ShellError } from "../../lib/diagnostics/error.ts";
import { openScratch } from "../../lib/host/files/scratch.ts";
import { SPOOL_MEMORY } from "../../lib/streams/byte_queue.ts";
import { BrokenPipe } from "../../lib/streams/io.ts";
import { readBytes } from "../../lib/streams/read.ts";
import { Spool } from "../../lib/streams/spool.ts";
import { assert, assertEquals, assertThrows, fail, fc } from "../deps.ts";
import { scratchFolder } from "../harness/folder.ts";
import { systemError, watchedFiles } from "../host/faulty_files.ts";

const inMemory = () => new Spool(() => fail("the disk was used"));
const digest = async (bytes: Uint8Array) =>
  new Uint8Array(await crypto.subtle.digest("SHA-1", bytes as Uint8Array<ArrayBuffer>));

Deno.test("what goes in comes out in order, across memory and disk", async () => {
  await using folder = await scratchFolder();
  const files = watchedFiles(() => {});
  let spills = 0;
  const open =
    () => (spills++, openScratch({ cwd: folder.path, env: { TMPDIR: folder.path } }, files));
  const steps = fc.array(fc.constantFrom("text", "small", "big", "big", "read"), { minLength: 15 });
  await fc.assert(
    fc.asyncProperty(steps, async (steps) => {
      const spool = new Spool(open);
      const [written, read]: Uint8Array[][] = [[], []];
      const total = (chunks: Uint8Array[]) => chunks.reduce((sum, { length }) => sum + length, 0);
      for (const [index, step] of steps.entries()) {
        if (step !== "read") {
          const size = step === "big" ? SPOOL_MEMORY / 4 : 3;
          const data = step === "text" ? `é${index}` : new Uint8Array(size).fill(index);
          written.push(typeof data === "string" ? encodeText(data) : data);
          spool.write(data);
        } else if (total(read) < total(written)) read.push((await spool.input.read())!);
      }
      spool.close();
      assertEquals(spool.size, total(written));
      assertEquals((await folder.read()).size, 0);
      read.push(await readBytes(spool.input));
      assertEquals(await digest(concatBytes(read)), await digest(concatBytes(written)));
      assertEquals(files.openFiles.size, 0);
    }),
    { seed: 1, numRuns: 3 },
  );
  assert(spills > 0);
});

Deno.test("waiting readers each get a chunk, and all see the end", async () => {
  const spool = inMemory();
  const [type, reads] = [spool.input.type(), [1, 2, 3].map(() => spool.input.read())];
  spool.setType("json", "a.json");
  spool.setType("str");
  spool.write(encodeText("a"));
  spool.write("b");
  spool.close();
  assertEquals((await Promise.all(reads)).map((chunk) => chunk && decodeText(chunk)), [
    "a",
    "b",
    null,
  ]);
  assertEquals([await type, spool.input.origin], ["json", "a.json"]);
});

Deno.test("a reader that leaves stops the writer", () => {
  const spool = inMemory();
  spool.input.cancel();
  try {
    spool.write("x");
    fail("the write was taken");
  } catch (error) {
    assert(error instanceof BrokenPipe);
  }
});

Deno.test("a full disk is an error that says so", async () => {
  await using folder = await scratchFolder();
  const files = watchedFiles((call) => {
    if (call === "write") throw systemError("ENOSPC", "No space left on device");
  });
  const spool = new Spool(() => openScratch({ cwd: folder.path, env: {} }, files));
  assertThrows(() => spool.write(new Uint8Array(SPOOL_MEMORY + 1)), ShellError, "no space left");
  spool.dispose();
  assertEquals(files.openFiles.size, 0);
});
