import { HeldText, MAX_DOCUMENT_LENGTH } from "../../lib/data/limits.ts";
import { MAX_WORDS } from "../../lib/syntax/limits.ts";
import { parse } from "../../lib/syntax/parse.ts";
import { assertEquals, assertStringIncludes, assertThrows } from "../deps.ts";
import { scratchFolder } from "../harness/folder.ts";
import { isDenoBefore, runProcess, whelkCommand } from "../harness/process.ts";

const NEEDS_COLLECTOR = { ignore: isDenoBefore("2.9") };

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

Deno.test("documents that only fit one by one end with an error", NEEDS_COLLECTOR, async () => {
  await using folder = await scratchFolder({ "a.json": `[${"[[],[]],".repeat(700_000)}1]` });
  const keep = [..."abcdefghijkl"].map((name) => `open a.json -> set ${name}; out $${name}.0`);
  const message = await failureOf(`cd '${folder.path}'; ${keep.join("; ")}`, 512);
  assertStringIncludes(message, "error: out of memory");
});

Deno.test("a substitution that outgrows the heap ends with an error", NEEDS_COLLECTOR, async () => {
  await using folder = await scratchFolder({ "a.txt": "a".repeat(1_000_000) });
  const code = `cd '${folder.path}'; open a.txt -> regexp s/a/${"b".repeat(500)}/`;
  assertStringIncludes(await failureOf(code, 300), "error: out of memory");
});

Deno.test("a small heap holds a map of fewer keys", async () => {
  const code = "m = %{}; i = 0; while { true } { i += 1; $m.($i) = 1; $m.1 = 2 }";
  assertStringIncludes(await failureOf(code, 512), "a map cannot hold more than 2700000 keys");
});

Deno.test("recursion that branches through a pipeline ends with an error", async () => {
  assertStringIncludes(await failureOf("function f { f | f }; f", 512), "running at once");
});

Deno.test("a small heap holds fewer values of the formats that need the most", async () => {
  await using folder = await scratchFolder({
    "a.toml": `a = [${"1,".repeat(140_000)}]`,
    "a.xml": `<r>${"<a/>".repeat(650_000)}</r>`,
    "a.yaml": "- 1\n".repeat(400_001),
    "a.json": `[${"[],".repeat(2_300_000)}1]`,
  });
  const code = `cd '${folder.path}'; open a.toml -> [a]; open a.xml -> [r]
    open a.yaml -> alter --keep-layout /0 2; open a.json -> alter --keep-layout /0 2`;
  assertEquals((await failureOf(code, 512)).match(/(?<=more than )[\d,]+ \w+/g), [
    "140,000 values",
    "650,000 values",
    "400,000 values",
    "200 megabytes",
  ]);
});

Deno.test("a small heap holds a shorter range", async () => {
  assertStringIncludes(await failureOf("ja abcdefghijklm[1..5000000]", 512), "75000000 characters");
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
