import { encodeText } from "../../../lib/data/text.ts";
import { Shell } from "../../../mod.ts";
import { assertEquals, fc } from "../../deps.ts";
import { fuzzTest, soupOf } from "../../harness/fuzz.ts";

/** Each filter, and the same thing done plainly to a list of lines. */
const FILTERS: [string, (lines: string[]) => string[]][] = [
  ["match err", (lines) => lines.filter((line) => line.includes("err"))],
  ["!match é😀", (lines) => lines.filter((line) => !line.includes("é😀"))],
  ["regexp 'm/(?i)^err|ok\\s$/'", (lines) => lines.filter((line) => /^err|ok\s$/i.test(line))],
  ["!regexp 'M/err/'", (lines) => lines.filter((line, at) => at === 0 || !/err/.test(line))],
  ["regexp 's/r+\\s?/_/'", (lines) => lines.map((line) => line.replace(/r+\s?/g, "_"))],
  ["regexp 'f/e(r+)/'", (lines) => lines.flatMap((line) => line.match(/(?<=e)r+/g) ?? [])],
  ["[2..-2]", (lines) => lines.slice(1, -1)],
  ["[-3..4]", (lines) => lines.slice(-3, 4)],
  ["[-4..-2]", (lines) => lines.slice(-4, -1)],
  ["[-2..-4]", () => []],
  ["[2..5]e", (lines) => lines.slice(2, 4)],
  [
    "[ -1 0 -3 ]",
    (lines) => lines.filter((_, at) => [0, lines.length - 1, lines.length - 3].includes(at)),
  ],
  ["![ -2 ]", (lines) => lines.filter((_, at) => at !== lines.length - 2)],
  ["mtac", (lines) => lines.toReversed()],
  ["msort", (lines) => lines.toSorted()],
];

const trials = fc.record({
  filter: fc.constantFrom(...FILTERS),
  lines: fc.array(fc.string({ unit: fc.constantFrom("err", "ERR", "ok", "r", " ", "\t", "é😀") })),
  ending: fc.constantFrom("\n", "\r\n", "\r"),
  size: fc.integer({ min: 1, max: 80 }),
});

fuzzTest("no shortcut or cut changes a line filter's result", 250, trials, async (trial) => {
  const { filter: [code, plainly], lines, ending, size } = trial;
  const textOf = (lines: string[]) => lines.map((line) => line + ending).join("");
  const bytes = encodeText(textOf(lines));
  const length = Math.ceil(bytes.length / size);
  const chunks = Array.from({ length }, (_, at) => bytes.slice(at * size, (at + 1) * size));
  await using shell = new Shell();
  const { stdout } = await shell.run(`<stdin> -> cast str -> ${code}`, {
    stdin: ReadableStream.from(chunks),
  });
  assertEquals(stdout, textOf(plainly(lines)));
});

const cell = soupOf([...'ab ,;"#\n', '""'], 4);
const tables = fc.array(fc.tuple(cell, cell), { minLength: 1 });

fuzzTest("a filter keeps and drops whole records of CSV", 100, tables, async (rows) => {
  await using shell = new Shell();
  const csvOf = async (rows: string[][], then = "") => {
    const stdin = JSON.stringify([["a1", "a2"], ...rows]);
    return (await shell.run(`<stdin> -> cast json -> format csv ${then}`, { stdin })).stdout;
  };
  const kept = rows.filter((row) => !row.join().includes("b"));
  assertEquals(await csvOf(rows, "-> !match b"), await csvOf(kept));
});
