/** What @std documents of the functions that we call. The stand-ins and the real ones both pass. */

import { loadEnsureDir, loadParseArgs, loadToText } from "../../lib/deps.ts";
import * as std from "../deps.ts";
import { assert, assertEquals, AssertionError, assertRejects, assertThrows } from "../deps.ts";
import { scratchFolder } from "../harness/folder.ts";

const { parseArgs } = await loadParseArgs();

function assertParses(line: string, options: Parameters<typeof parseArgs>[1], expected: unknown) {
  assertEquals<unknown>(parseArgs(line.split(" "), options), expected, line);
}

Deno.test("parseArgs reads long, short and grouped flags", () => {
  assertParses("--foo --bar=baz ./quux.txt", {}, { foo: true, bar: "baz", _: ["./quux.txt"] });
  assertParses("-ab 5 7 -", {}, { a: true, b: 5, _: [7, "-"] });
  assertParses("--a=x=y\nz -- --b 1", {}, { a: "x=y\nz", _: ["--b", "1"] });
});

Deno.test("parseArgs honours the declared kinds and aliases", () => {
  assertParses("--on file", { boolean: ["on", "off"] }, { on: true, off: false, _: ["file"] });
  assertParses("--on false", { boolean: ["on"] }, { on: false, _: [] });
  assertParses("--id 007 --s --t", { string: ["id", "s"] }, { id: "007", s: "", t: true, _: [] });
  assertParses("-c 1", { string: ["code"], alias: { c: "code" } }, { c: "1", code: "1", _: [] });
  assertParses("--s - --on=no", { string: ["s"], boolean: ["on"] }, { s: "", on: true, _: ["-"] });
});

Deno.test("parseArgs asks about what it does not know", () => {
  const asked: unknown[] = [];
  const unknown = (arg: string, key?: string) => asked.push([arg, key]) && key === undefined;
  assertParses("--on --odd=1 file", { boolean: ["on"], unknown }, { on: true, _: ["file"] });
  assertEquals(asked, [["--odd=1", "odd"], ["file", undefined]]);
});

Deno.test("walk finds what ensureDir has made", async () => {
  await using folder = await scratchFolder({ "a/b.ts": "", "c.txt": "" });
  const { ensureDir } = await loadEnsureDir();
  await ensureDir(folder.at("a/x/y"));
  await ensureDir(folder.at("a/x/y"));
  await assertRejects(() => ensureDir(folder.at("c.txt")));
  const names = async (options: Parameters<typeof std.walk>[1]) =>
    (await Array.fromAsync(std.walk(folder.at("a"), options), ({ name }) => name)).sort();
  assertEquals(await names({}), ["a", "b.ts", "x", "y"]);
  assertEquals(await names({ includeDirs: false }), ["b.ts"]);
  assertEquals(await names({ exts: [".txt"] }), []);
});

Deno.test("toText joins a character that is split between chunks, and drops a BOM", async () => {
  const { toText } = await loadToText();
  const chunks = [Uint8Array.of(0xef, 0xbb, 0xbf, 0x61, 0xc3), Uint8Array.of(0xa9)];
  assertEquals(await toText(ReadableStream.from<Uint8Array>(chunks)), "aé");
  assertEquals(await toText(ReadableStream.from(["a", "b"])), "ab");
});

class Hidden {
  #value;
  constructor(value) {
    this.#value = value;
  }
  get value() {
    return this.#value;
  }
}

Deno.test("each assertion fails on what is wrong", async () => {
  const wrong = [
    () => assert(0),
    () => std.assertFalse(1),
    () => assertEquals([{ a: 1 }], [{ a: 2 }]),
    () => assertEquals<unknown>({ a: undefined }, { b: undefined }),
    () => assertEquals<unknown>([1], { 0: 1 }),
    () => assertEquals(new Map([[1, 2]]), new Map([[1, 3]])),
    () => assertEquals(Uint8Array.of(1), Uint8Array.of(2)),
    () => assertEquals([new Hidden(1)], [new Hidden(2)]),
    () => assertEquals(new URL("file:///a"), new URL("file:///b")),
    () => std.assertNotEquals([1], [1]),
    () => std.assertStrictEquals({}, {}),
    () => std.assertExists(null),
    () => std.assertInstanceOf({}, Error),
    () => std.assertMatch("a", /b/),
    () => std.assertStringIncludes("a", "b"),
    () => std.assertLessOrEqual(2, 1),
    () => std.fail(),
    () => assertThrows(() => {}),
    () => assertThrows(() => JSON.parse(""), TypeError),
    () => assertThrows(() => JSON.parse(""), SyntaxError, "other words"),
    () => assertRejects(() => Promise.resolve()),
    () => assertRejects(() => JSON.parse("")),
  ];
  for (const check of wrong) {
    const error = await Promise.try(check).then(() => undefined, (error) => error);
    if (!(error instanceof AssertionError)) throw new Error(`this passed: ${check}`);
  }
});

Deno.test("assertEquals compares by content", () => {
  assertEquals({ a: [NaN, -0, new Date(1)] }, { a: [NaN, 0, new Date(1)] });
  assertEquals(Object.assign(Object.create(null), { a: 1 }), { a: 1 });
  assertEquals(new Map([[1, -0]]), new Map([[1, 0]]));
});
