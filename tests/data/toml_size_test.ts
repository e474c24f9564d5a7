import { parseToml } from "../../lib/data/toml/read.ts";
import { stringifyToml } from "../../lib/data/toml/write.ts";
import { assertEquals, assertThrows } from "../deps.ts";

const filler = "x".repeat(1000);
const packages = Array.from({ length: 120 }, (_, n) => ({ n, source: { filler } }));
const lock = packages.map(({ n }) =>
  `[[package]]\nn = ${n}\n[package.source]\nfiller = "${filler}"\n`
)
  .join("");

Deno.test("a long TOML string is read whole, in each kind of quote", () => {
  const body = "é😀\\\\\\u0041\\n\\\"'".repeat(20_000);
  const value = JSON.parse(`"${body}"`);
  const plain = 'a\\"b#'.repeat(40_000);
  assertEquals(
    parseToml(
      `# it's\na = "${body}"\nb = ["""\n${body}\\\n  x"""", '${plain}']\nc = '''${plain}\n'''`,
    ),
    {
      a: value,
      b: [`${value}x"`, plain],
      c: `${plain}\n`,
    },
  );
  assertThrows(() => parseToml(`\na = "${body}\\q"`), Error, "bad escape");
});

Deno.test("a lock file that is read in parts gives the same value, and keeps its spellings", () => {
  const value = parseToml(`version = 1.0\n${lock}[metadata]\nok = true\n`);
  assertEquals(value, { version: 1, package: packages, metadata: { ok: true } });
  assertEquals(stringifyToml(value).split("\n")[0], "version = 1.0");
});

Deno.test("parts of a TOML document that do not stand alone are read together", () => {
  assertEquals(parseToml(`[a.b]\n${lock}[a.c]\n`).a, { b: {}, c: {} });
  assertEquals(parseToml(`text = '''\n${lock}'''`), { text: lock });
  assertThrows(() => parseToml(`[a]\n${lock}[a]\n`), Error, "line 482");
});
