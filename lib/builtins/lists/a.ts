import { rangeBatches } from "../../data/ranges/expand.ts";
import { builtin } from "../../runtime/builtin.ts";

export const a = builtin({
  name: "a",
  aliases: ["mkarray"],
  summary: "Stream a list made from ranges, one element a line",
  usage: "a PATTERN",
  description: "Square brackets hold ranges and words, set apart by commas; text around them is " +
    "repeated for each, and several pairs give every combination. A range runs between whole " +
    "numbers (`1..9`, or `01..10` to pad), numbers in another base (`00..ffx16`), letters, " +
    "weekdays, months, seasons, moon phases or dates (`25-Dec-2020..01-Jan-2021`; a missing " +
    "date is today). A backslash makes the next character plain text.",
  examples: [
    { code: "a [3..1]", stdout: "3\n2\n1\n" },
    { code: "a web[01..02],db[a,b]", stdout: "web01\nweb02\ndba\ndbb\n" },
    { code: "a [Sat..Mon]", stdout: "Sat\nSun\nMon\n" },
  ],
  output: "str",
  safe: true,
  opensNoFiles: true,
  async run(call): Promise<void> {
    const { stdout } = call;
    const pattern = call.params.join(" ");
    const hasWholeLines = stdout.writeLines !== undefined && !/[\r\n\uFEFF]/.test(pattern);
    for (const batch of rangeBatches(pattern)) {
      stdout.setType("str");
      await (hasWholeLines ? stdout.writeLines!(batch) : stdout.write(batch.text()));
      await call.pace();
    }
  },
});
