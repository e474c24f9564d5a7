import { trimFinalNewline } from "../../data/text.ts";
import { goLayout } from "../../data/time/go_layout.ts";
import { type Layout, readMoment, writeMoment } from "../../data/time/layout.ts";
import { type Moment, unixSeconds } from "../../data/time/moment.ts";
import { pythonLayout } from "../../data/time/python_layout.ts";
import { localMoment, withLocalOffset } from "../../data/time/zone.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { readText } from "../../runtime/typed_io.ts";

/** The year of a date that has none, in each language. */
const DEFAULT_YEAR = { go: 0, python: 1900 };

export const datetime = builtin({
  name: "datetime",
  aliases: ["str.datetime"],
  summary: "Convert a date and time from one layout to another",
  usage: [
    "datetime --in LAYOUT --out LAYOUT --value TEXT",
    "<stdin> -> datetime --in LAYOUT --out LAYOUT",
    "datetime --in {now} --out LAYOUT",
    "datetime LAYOUT",
  ],
  description: "A layout is `{go}` and then how Go's sample time would look " +
    "(`2006-01-02 15:04:05 -0700`), `{py}` and then `strftime` directives (`%Y-%m-%d`), or " +
    "`{unix}` for seconds since 1970. `{now}` and `{unix}` are shown in the local zone, " +
    "which `TZ` can name. A time that is read is UTC, unless it has an offset or an abbreviation " +
    "that the local zone uses. A lone layout shows the time now.",
  flags: {
    "--in": { value: "LAYOUT", help: "The layout of the input, or {now}" },
    "--out": { value: "LAYOUT", help: "The layout of the output" },
    "--value": { value: "TEXT", help: "The input, when it is not piped in" },
  },
  examples: [
    {
      code: "out 2024-02-29 -> datetime --in '{go}2006-01-02' --out '{py}%A %d %B'",
      stdout: "Thursday 29 February",
    },
    { code: "datetime --in '{py}%d/%m/%Y' --out '{unix}' --value 02/01/1970", stdout: "86400" },
  ],
  input: "any",
  output: "str",
  safe: true,
  opensNoFiles: true,
  async run(call): Promise<void> {
    const flags = call.flags();
    const isBrief = call.params.length === 1 && flags.rest.length === 1;
    const [from, to] = isBrief
      ? ["{now}", flags.rest[0]]
      : [flags.text("--in"), flags.text("--out")];
    if (!isBrief && flags.rest.length > 0) {
      throw call.usageError("expected a flag", flags.positions[0]);
    }
    if (!from || !to) throw call.usageError("`datetime` needs both `--in` and `--out`");
    const moment = from === "{now}"
      ? localMoment(new Date(), call.shell.env.get("TZ"))
      : read(call, flags.text("--value") ?? trimFinalNewline(await readText(call.stdin)), from);
    await call.print(
      to === "{unix}" ? String(unixSeconds(moment)) : writeMoment(moment, layoutOf(call, to)),
    );
  },
});

function read(call: Call, text: string, layout: string): Moment {
  const tz = call.shell.env.get("TZ");
  if (layout !== "{unix}") {
    const year = layout.startsWith("{go}") ? DEFAULT_YEAR.go : DEFAULT_YEAR.python;
    return withLocalOffset(readMoment(text, layoutOf(call, layout), year), tz);
  }
  if (!/^-?\d{1,12}(?:\.\d+)?$/.test(text)) throw call.error(`\`${text}\` is not a Unix time`);
  return localMoment(new Date(Math.round(Number(text) * 1000)), tz);
}

function layoutOf(call: Call, text: string): Layout {
  const rest = text.slice("{go}".length);
  if (text.startsWith("{go}")) return goLayout(rest);
  if (text.startsWith("{py}")) return pythonLayout(rest);
  throw call.error(`\`${text}\` is not a layout`, {
    hint: "start it with {go} or {py}, or use {unix}",
  });
}
