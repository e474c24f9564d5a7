import { commonlog } from "../../../lib/data/codecs/commonlog.ts";
import { csv } from "../../../lib/data/codecs/csv.ts";
import { generic } from "../../../lib/data/codecs/generic.ts";
import { md } from "../../../lib/data/codecs/md.ts";
import { tsv } from "../../../lib/data/codecs/tsv.ts";
import { RowSelector } from "../../../lib/data/tables/selector.ts";
import { assertEquals, fc } from "../../deps.ts";
import { contextWith, readInPieces } from "./support.ts";

const runs = { seed: 20, numRuns: Number(Deno.env.get("FUZZ_RUNS") ?? 400) };
const context = contextWith();

const PIECES = [...'ab1 ,;|\t"#\r\n\\<-[]é😀', "\r\n", '""', "sep=", "<br>", "|-|\n", "x y"];
const text = (maxLength) => fc.string({ unit: fc.constantFrom(...PIECES), maxLength });
const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
const table = (cell) =>
  fc.integer({ min: 1, max: 4 }).chain((width) =>
    fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1 })
  );

const CELLS = [
  [csv, text(4)],
  [tsv, text(4)],
  [md, text(4).map((cell) => cell.replaceAll("\r", "").trim())],
  [generic, text(4).map((cell) => cell.replace(/\s/g, "") || "x")],
];

for (const [codec, cell] of CELLS) {
  Deno.test(`${codec.name}: a table that is written reads back the same`, async () => {
    const property = fc.property(table(cell), (rows) => {
      assertEquals(codec.decode(codec.encode(rows, context), context), rows);
    });
    await fc.assert(property, runs);
  });
}

for (const codec of [csv, tsv, md, generic, commonlog]) {
  Deno.test(`${codec.name}: any text gives rows or an error, wherever it is cut`, async () => {
    const long = fc.array(text(12), { maxLength: 45, size: "max" }).map((all) => all.join("\n"));
    const property = fc.property(fc.oneof(text(40), long), sizes, (input, cuts) => {
      for (const reader of [codec.readRows, codec.readElements]) {
        const whole = readInPieces(reader(context), input, [Infinity]);
        assertEquals(readInPieces(reader(context), input, cuts), whole);
      }
    });
    await fc.assert(property, runs);
  });
}

Deno.test("picking rows one at a time gives what indexing the whole table would", async () => {
  const numbers = fc.array(fc.integer({ min: -6, max: 6 }), { minLength: 1 });
  const property = fc.property(fc.nat(7), numbers, fc.boolean(), (count, picks, exclude) => {
    const rows = Array.from({ length: count }, (_, at) => [`r${at}`]);
    const picked = picks.map((pick) => rows.at(pick)).filter(Boolean);
    const selector = new RowSelector(picks.map(String), exclude);
    assertEquals(
      [...rows.flatMap((row) => selector.push([row])), ...selector.end()],
      exclude ? rows.filter((row) => !picked.includes(row)) : picked,
    );
  });
  await fc.assert(property, runs);
});
