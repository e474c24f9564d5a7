import { goLayout } from "../../../lib/data/time/go_layout.ts";
import { readMoment, writeMoment } from "../../../lib/data/time/layout.ts";
import { unixSeconds } from "../../../lib/data/time/moment.ts";
import { pythonLayout } from "../../../lib/data/time/python_layout.ts";
import { ShellError } from "../../../lib/diagnostics/error.ts";
import { assert, assertEquals, assertInstanceOf, assertThrows, fc } from "../../deps.ts";
import { fuzzTest, soupOf } from "../../harness/fuzz.ts";

const ISO = goLayout("2006-01-02T15:04:05Z07:00");
const read = (text: string) => readMoment(text, ISO, 0);

Deno.test("a time survives being written and read in any full layout", async () => {
  const layouts = [
    goLayout("Monday, January _2 2006 3:4:5.999 pm -0700"),
    goLayout("002 2006 150405,000 Z07"),
    pythonLayout("%a %d %b %Y %I:%M:%S.%f %p %z"),
    pythonLayout("%c"),
    pythonLayout("%G-W%V-%u %r"),
    pythonLayout("%Y %-U %a %k:%_M:%S"),
    pythonLayout("%Y %W %w %l:%M:%S%P"),
  ];
  const dates = fc.date({ min: new Date("0001"), max: new Date("9999"), noInvalidDate: true });
  await fc.assert(
    fc.property(dates, fc.constantFrom(...layouts), (date, layout) => {
      const moment = readMoment(writeMoment(read(date.toISOString()), layout), layout, 0);
      assertEquals(unixSeconds(moment), Math.floor(date.getTime() / 1000));
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("weeks are numbered from Sunday, from Monday, and as ISO has it", () => {
  const weeks = (day: string) =>
    writeMoment(read(`${day}T00:00:00Z`), pythonLayout("%U %W %G-%V-%u"));
  assertEquals(weeks("2021-01-03"), "01 00 2020-53-7");
  assertEquals(weeks("2024-12-30"), "52 53 2025-01-1");
});

Deno.test("text that does not fit is an error", () => {
  assertThrows(() => read("2023-02-29T00:00:00Z"), ShellError, "no such day");
  assertThrows(() => read("2023-13-01T00:00:00Z"), ShellError, "`13` is out of range");
  assertThrows(() => read("2023-01-01"), ShellError, "ends too soon");
  assertThrows(() => read("2023-01-01T00:00:00Z!"), ShellError, "`!` is left over");
});

Deno.test("flags choose a number's padding, and AM does not move an hour of the afternoon", () => {
  const moment = readMoment("2021-01-03\t15:04 AM", pythonLayout("%F %R %p"), 0);
  assertEquals(
    writeMoment(moment, pythonLayout("%-e|%0e|%_m|%l|%C|%g|%h")),
    "3|03| 1| 3|20|20|Jan",
  );
});

const GO = "January Jan Mon MST PM 2006 06 01 1 _2 002 15 3 04 05 -07 Z07:00 .000 ,999 0 9 _ . :";
const PYTHON = [..."YymdejHIMSwuUWVGgBaPfzZCscn%-_0:"].map((letter) => `%${letter}`);
const TEXTS = "0 1 12 31 53 99 366 2024 May sun PM Z UTC GMT+2 +01 -99:99 . : -".split(" ");
const layouts = fc.oneof(
  fc.tuple(fc.constant(goLayout), soupOf([...GO.split(" "), " "], 5)),
  fc.tuple(fc.constant(pythonLayout), soupOf([...PYTHON, "d", " "], 5)),
);
const trials = fc.tuple(layouts, soupOf([...TEXTS, " "], 5));

fuzzTest("any layout and text give a time or a ShellError", 1500, trials, (trial) => {
  const [[parse, source], text] = trial;
  const check = (work: () => string) => {
    let written;
    try {
      written = work();
    } catch (error) {
      return assertInstanceOf(error, ShellError);
    }
    assert(!/NaN|undefined/.test(written), written);
  };
  const rewrite = (text: string) => writeMoment(readMoment(text, parse(source), 0), ISO);
  check(() => rewrite(text));
  check(() => rewrite(writeMoment(read("2024-12-30T23:04:05.12-03:30"), parse(source))));
});
