import { HeldText, MAX_DOCUMENT_LENGTH } from "../../lib/data/limits.ts";
import { MAX_WORDS } from "../../lib/syntax/limits.ts";
import { parse } from "../../lib/syntax/parse.ts";
import { assertEquals, assertStringIncludes, assertThrows } from "../deps.ts";
import { runProcess, whelkCommand } from "../harness/process.ts";

/** Runs a script that must fail, on a heap of the given size, and gives its message. */
async function failureOf(code: string, megabytes: number) {
  const env = { DENO_V8_FLAGS: `--max-old-space-size=${megabytes},--max-semi-space-size=4` };
  const { status, stderr } = await runProcess([...whelkCommand(), "-c", code], { env });
  assertEquals(status, 1, stderr);
  return stderr;
}

Deno.test("a script that fills the heap slowly ends with an error, not a crash", async () => {
  const code = "l = %[]; while { true } { l <~ %[[1 2 3] [4 5 6] [7 8 9] {a: [1]}] }";
  assertStringIncludes(await failureOf(code, 160), "error: out of memory");
});

Deno.test("recursion that branches through a pipeline ends with an error", async () => {
  assertStringIncludes(await failureOf("function f { f | f }; f", 512), "running at once");
});

Deno.test("a document of two-byte characters may be half as long", () => {
  const held = new HeldText();
  const piece = "é".repeat(MAX_DOCUMENT_LENGTH / 1000);
  for (let count = 0; count < 500; count++) held.add(piece);
  held.add("é");
  assertThrows(() => held.add("€"), Error, "too large to hold whole");
});

Deno.test("a script with too many words is a syntax error", () => {
  const { diagnostics } = parse({ name: "", text: `x = %[${"[]".repeat(MAX_WORDS)}]` });
  assertStringIncludes(diagnostics[0].message, "words");
});
