import { goLayout } from "../../../lib/data/time/go_layout.ts";
import { readMoment, writeMoment } from "../../../lib/data/time/layout.ts";
import { unixSeconds } from "../../../lib/data/time/moment.ts";
import { pythonLayout } from "../../../lib/data/time/python_layout.ts";
import { ShellError } from "../../../lib/diagnostics/error.ts";
import { assertEquals, assertThrows, fc } from "../../deps.ts";

const ISO = goLayout("2006-01-02T15:04:05Z07:00");
const read = (text: string) => readMoment(text, ISO, 0);

Deno.test("a time survives being written and read in any full layout", async () => {
  const layouts = [
    goLayout("Monday, January _2 2006 3:4:5.999 pm -0700"),
    goLayout("002 2006 150405,000 Z07"),
    pythonLayout("%a %d %b %Y %I:%M:%S.%f %p %z"),
    pythonLayout("%c"),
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
