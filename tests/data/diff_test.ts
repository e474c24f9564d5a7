import { unifiedDiff } from "../../lib/data/display/diff.ts";
import { loadDiff } from "../../lib/deps.ts";
import { assertEquals, fc } from "../deps.ts";

const diff = async (before: string, after: string) =>
  (await Array.fromAsync(unifiedDiff({ old: "f", new: "f" }, before, after))).join("");

Deno.test("applying the diff to the old text gives the new", async () => {
  const { applyPatch } = await loadDiff();
  const text = fc.string({
    unit: fc.constantFrom("a\n", "a\n", "b\n", "c\n", "\n", "d"),
    maxLength: 40,
    size: "max",
  });
  await fc.assert(
    fc.asyncProperty(text, text, async (before, after) => {
      assertEquals(applyPatch(before, await diff(before, after)), after);
    }),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("changes that are far apart get a hunk each", async () => {
  const lines = (text: string) => [...text].join("\n") + "\n";
  assertEquals(
    await diff(lines("abcdefghij"), lines("Abcdefghi")),
    "--- f\n+++ f\n@@ -1,4 +1,4 @@\n-a\n+A\n b\n c\n d\n@@ -7,4 +7,3 @@\n g\n h\n i\n-j\n",
  );
  assertEquals(
    await diff("", "a"),
    "--- f\n+++ f\n@@ -0,0 +1 @@\n+a\n\\ No newline at end of file\n",
  );
});

Deno.test("a filter's diff of a long file shows just the lines that it drops", async () => {
  const lines = Array.from({ length: 100_000 }, (_, index) => `${index % 5000}\n`);
  const kept = lines.filter((_, index) => index % 7 === 0);
  const shown = await diff(lines.join(""), kept.join(""));
  assertEquals([shown.match(/^-\d/gm)?.length, /^\+\d/m.test(shown)], [
    lines.length - kept.length,
    false,
  ]);
});
