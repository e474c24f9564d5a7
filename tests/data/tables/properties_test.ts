import { commonlog } from "../../../lib/data/codecs/commonlog.ts";
import { csv } from "../../../lib/data/codecs/csv.ts";
import { generic } from "../../../lib/data/codecs/generic.ts";
import { md } from "../../../lib/data/codecs/md.ts";
import { tsv } from "../../../lib/data/codecs/tsv.ts";
import { RowSelector } from "../../../lib/data/tables/selector.ts";
import { assert, assertEquals, fc } from "../../deps.ts";
import { fuzzTest } from "../../harness/fuzz.ts";
import { contextWith, readInPieces } from "./support.ts";

const context = contextWith();

const PIECES = [...'ab1 ,;|\t"#\r\n\\<-[]é😀', "\r\n", '""', "sep=", "<br>", "|-|\n", "x y"];
const text = (maxLength: number) => fc.string({ unit: fc.constantFrom(...PIECES), maxLength });
const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
const table = (cell: fc.Arbitrary<string>) =>
  fc.integer({ min: 1, max: 4 }).chain((width) =>
    fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1 })
  );

const CELLS = [
  [csv, text(4)],
  [tsv, text(4)],
  [md, text(4).map((cell) => cell.replaceAll("\r", "").trim())],
  [generic, text(4).map((cell) => cell.replace(/\s/g, "") || "x")],
] as const;

for (const [codec, cell] of CELLS) {
  fuzzTest(`a table written as ${codec.name} reads back the same`, 400, table(cell), (rows) => {
    assertEquals(codec.decode(codec.encode(rows, context), context), rows);
  });
}

const lines = fc.array(text(12), { maxLength: 45, size: "max" }).map((all) => all.join("\n"));
const cutTexts = fc.tuple(fc.oneof(text(40), lines), sizes);

function assertPlaceIsIn(input: string, message: string) {
  const [, line, column] = /line (\d+), column (\d+)/.exec(message)?.map(Number) ?? [];
  if (line === undefined) return;
  assert(column >= 1 && column <= [...input.split(/\r\n?|\n/)[line - 1]].length + 1, message);
}

for (const codec of [csv, tsv, md, generic, commonlog]) {
  fuzzTest(
    `${codec.name} reads any text the same wherever it is cut`,
    300,
    cutTexts,
    ([input, cuts]) => {
      for (const reader of [codec.readRows!, codec.readElements!]) {
        const whole = readInPieces(reader(context), input, [Infinity]);
        assertEquals(readInPieces(reader(context), input, cuts), whole);
        if (typeof whole === "string") assertPlaceIsIn(input, whole);
      }
    },
  );
}

const numbers = fc.array(fc.integer({ min: -6, max: 6 }), { minLength: 1 });
const picking = fc.tuple(fc.nat(7), numbers, fc.boolean());

fuzzTest(
  "rows picked as they arrive are those that an index would give",
  400,
  picking,
  ([count, picks, exclude]) => {
    const rows = Array.from({ length: count }, (_, at) => [`r${at}`]);
    const picked = picks.map((pick) => rows.at(pick)).filter(Boolean);
    const selector = new RowSelector(picks.map(String), exclude);
    assertEquals<unknown>(
      [...rows.flatMap((row) => selector.push([row])), ...selector.end()],
      exclude ? rows.filter((row) => !picked.includes(row)) : picked,
    );
  },
);
