import { GENERIC, type Row, type Writer } from "../../data/codec.ts";
import { csv } from "../../data/codecs/csv.ts";
import { stringifyJson } from "../../data/json/stringify.ts";
import { compilePattern } from "../../data/regex/pattern.ts";
import { writeAll } from "../../data/streaming/filter.ts";
import { RowPerLine } from "../../data/tables/rows.ts";
import { setKey, type Value } from "../../data/value.ts";
import { builtin, type Flag } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import type { Flags } from "../../runtime/flags.ts";
import { textPieces, writeValue } from "../../runtime/typed_io.ts";
import { Tabulator, type TabulatorOptions } from "./tabulator.ts";

const FLAGS: Readonly<Record<string, Flag>> = {
  "--separator": {
    help: "The pattern between cells; by default a tab, or two or more spaces",
    value: "PATTERN",
  },
  "--key-value": { help: "Keep only the rows that have a key and a value" },
  "--map": { help: "Write those keys and values as a JSON map" },
  "--joiner": { help: "What joins the cells of one value; a space by default", value: "TEXT" },
  "--column-wraps": { help: "Join a value that runs on over the lines below" },
  "--key-inc-hint": { help: "Move what follows a key, as in `--out=FILE`, into its value" },
  "--split-comma": { help: "Repeat a row for each of the keys that commas set apart" },
  "--split-space": { help: "Repeat a row for each of the flags that spaces set apart" },
  "--help": { help: "Write these flags as a JSON map" },
};

export const tabulate = builtin({
  name: "tabulate",
  summary: "Turn a table that was laid out for people into CSV or a map",
  usage: "<stdin> -> tabulate [FLAGS]",
  description: "Lines that hold no separator are left out.",
  flags: FLAGS,
  examples: [
    { code: 'out "green tea   2\\nrye   5" -> tabulate', stdout: "green tea,2\nrye,5\n" },
    {
      code: "out '  -q, --quiet   say less' -> tabulate --key-value --split-comma",
      stdout: "-q,say less\n--quiet,say less\n",
    },
  ],
  input: [GENERIC, "str"],
  output: "csv",
  safe: true,
  opensNoFiles: true,
  async run(call) {
    const flags = call.onlyFlags();
    if (flags.has("--help")) {
      const help = Object.entries(FLAGS).map(([name, flag]) => [name, flag.help]);
      return writeValue(call.frame, Object.fromEntries(help));
    }
    const options = await optionsOf(call, flags);
    const type = await call.stdin.type();
    if (![GENERIC, "generic", "str", "string"].includes(type)) {
      throw call.error(`\`tabulate\` takes plain text, not ${type}`, {
        hint: "to treat it as text, put `cast str` first",
      });
    }
    const tabulator = new Tabulator(options);
    const lines = new RowPerLine((line) => tabulator.take(line));
    const writer = flags.has("--map")
      ? mapWriter(options.joiner, call.stdout.pretty)
      : csv.writeRows!(call.frame.codecContext());
    call.stdout.setType(flags.has("--map") ? "json" : "csv");
    for await (const piece of textPieces(call.stdin, call.frame)) {
      await call.stdout.write(writer.push(lines.push(piece).flat()));
    }
    await call.stdout.write(writeAll(writer, [...lines.end().flat(), ...tabulator.end()]));
  },
});

async function optionsOf(call: Call, flags: Flags): Promise<TabulatorOptions> {
  if (flags.has("--split-comma") && flags.has("--split-space")) {
    throw call.error("`--split-comma` and `--split-space` cannot be used together");
  }
  const pairsOnly = flags.has("--key-value") || flags.has("--map");
  const needsPairs = ["--column-wraps", "--key-inc-hint"].find((name) => flags.has(name));
  if (needsPairs && !pairsOnly) {
    throw call.error(`\`${needsPairs}\` needs \`--key-value\` or \`--map\``);
  }
  const separator = await compilePattern(flags.text("--separator") ?? "\\s{2,}|\\t");
  return {
    split: (line) => separator.split(line),
    pairsOnly,
    joiner: flags.text("--joiner") ?? " ",
    wraps: flags.has("--column-wraps"),
    hints: flags.has("--key-inc-hint"),
    betweenKeys: flags.has("--split-comma")
      ? /,/
      : flags.has("--split-space")
      ? / (?=-)/
      : undefined,
  };
}

function mapWriter(joiner: string, pretty?: boolean): Writer<Row> {
  const map: Record<string, Value> = {};
  return {
    push(rows): string {
      for (const [key, ...cells] of rows) setKey(map, key, cells.join(joiner));
      return "";
    },
    end: () => stringifyJson(map, pretty),
  };
}
