import type { Value } from "../../data/value.ts";
import { builtin } from "../../runtime/builtin.ts";
import { writeValue } from "../../runtime/typed_io.ts";
import { abilityReports } from "./reports/abilities.ts";
import { activityReports } from "./reports/activity.ts";
import { definitionReports } from "./reports/definitions.ts";
import type { Report } from "./reports/report.ts";

const reports: ReadonlyMap<string, Report> = new Map(
  Object.entries<Report>({
    ...abilityReports,
    ...activityReports,
    ...definitionReports,
    "--help": { help: "These flags", make: () => [...reports.keys()] },
  }).sort(([a], [b]) => a < b ? -1 : 1),
);

export const runtime = builtin({
  name: "runtime",
  aliases: ["shell.runtime", "builtins"],
  summary: "Describe the state of the shell, as JSON",
  usage: ["runtime FLAG...", "builtins"],
  description: "With several flags it gives a map, whose keys are their names.",
  flags: Object.fromEntries([...reports].map(([flag, { help }]) => [flag, { help }])),
  examples: [
    { code: "runtime --builtins -> match foreach -> mjoin ,", stdout: "foreach" },
    { code: "alias hi=out hello; runtime --aliases -> [[/hi/Alias/1]]", stdout: "hello" },
  ],
  output: "json",
  safe: true,
  async run(call) {
    const flags = call.flags();
    const asked = call.name === "builtins"
      ? ["--builtins"]
      : [...reports.keys()].filter((flag) => flags.has(flag));
    if (asked.length === 0 || flags.rest.length > 0) {
      throw call.error("`runtime` takes only flags, and needs one", {
        hint: "`help runtime` lists them",
      });
    }
    const results: [string, Value][] = [];
    for (const flag of asked) results.push([flag.slice(2), await reports.get(flag)!.make(call)]);
    await writeValue(
      call.frame,
      results.length === 1 ? results[0][1] : Object.fromEntries(results),
      "json",
    );
  },
});
