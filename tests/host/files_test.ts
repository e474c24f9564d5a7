import { ShellError } from "../../lib/diagnostics/error.ts";
import { expandGlob, globMatcher } from "../../lib/host/files/glob.ts";
import { resolvePath } from "../../lib/host/files/paths.ts";
import { writeAllSync } from "../../lib/host/files/system.ts";
import { assertEquals, assertFalse, assertThrows, fc } from "../deps.ts";
import { scratchFolder } from "../harness/folder.ts";

Deno.test("a POSIX path is made absolute, and `..` is left to the system", () => {
  const resolved = ["a", "./a", ".", "", "link/../a", "/b", ".a", "..", "a\\b"]
    .map((path) => resolvePath("/w", path, "linux"));
  assertEquals(resolved, [
    "/w/a",
    "/w/a",
    "/w",
    "",
    "/w/link/../a",
    "/b",
    "/w/.a",
    "/w/..",
    "/w/a\\b",
  ]);
  assertEquals(resolvePath("/", "a", "linux"), "/a");
});

Deno.test("a Windows path takes what it lacks from the working folder", () => {
  const cases = [
    ["C:\\w", "a", "C:\\w\\a"],
    ["C:\\", ".\\a", "C:\\a"],
    ["C:\\w", "D:/a", "D:/a"],
    ["C:\\w", "\\a", "C:\\a"],
    ["C:\\w", "c:a", "C:\\w\\a"],
    ["C:\\w", "D:a", "D:\\a"],
    ["C:\\w", "\\\\host\\share\\a", "\\\\host\\share\\a"],
    ["\\\\host\\share\\w", "\\a", "\\\\host\\share\\a"],
  ];
  for (const [cwd, path, expected] of cases) {
    assertEquals(resolvePath(cwd, path, "windows"), expected);
  }
});

Deno.test("short writes lose nothing", () => {
  const taken: number[] = [];
  writeAllSync({ writeSync: (bytes) => (taken.push(bytes[0]), 1) }, Uint8Array.of(1, 2, 3));
  assertEquals(taken, [1, 2, 3]);
});

Deno.test("a glob matches what the same regular expression does", () => {
  const TERMS = {
    "*": ".*",
    "?": ".",
    a: "a",
    "😀": "😀",
    "[a-b]": "[a-b]",
    "[^a]": "[^a]",
    "\\*": "\\*",
  };
  const terms = fc.array(fc.constantFrom(...Object.entries(TERMS)), { maxLength: 6 });
  const names = fc.string({ unit: fc.constantFrom("a", "b", "*", "😀"), maxLength: 6 });
  fc.assert(
    fc.property(terms, names, (terms, name) => {
      const expression = new RegExp(`^${terms.map(([, source]) => source).join("")}$`, "u");
      assertEquals(globMatcher(terms.map(([term]) => term).join(""))(name), expression.test(name));
    }),
    { seed: 1, numRuns: 2000 },
  );
  assertFalse(globMatcher("*a".repeat(40) + "b")("a".repeat(250)));
  for (const bad of ["[", "a[]", "a\\"]) {
    assertThrows(() => globMatcher(bad), ShellError, "unfinished");
  }
});

Deno.test("a glob expands folder by folder", async () => {
  await using folder = await scratchFolder({ "a/x": "", "b/x": "", "b/.y": "", "c*": "" });
  const expand = (pattern: string, hideDotFiles = false) =>
    expandGlob(pattern, folder.path, { hideDotFiles });
  assertEquals(expand("*/x"), ["a/x", "b/x"]);
  assertEquals(expand("*/"), ["a/", "b/"]);
  assertEquals(expand("./b/*"), ["b/.y", "b/x"]);
  assertEquals([expand("b/*", true), expand("b/.*", true)], [["b/x"], ["b/.y"]]);
  assertEquals([expand("c\\*"), expand("none"), expand("")], [["c*"], [], []]);
  assertEquals(expand(folder.at("a/?")), [folder.at("a/x")]);
});
