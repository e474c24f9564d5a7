import { builtin } from "../../runtime/builtin.ts";
import { writeValue } from "../../runtime/typed_io.ts";

export const bexists = builtin({
  name: "bexists",
  summary: "Sort names into those that are builtins and those that are not",
  usage: "bexists NAME...",
  description: "The status is the number that are missing.",
  examples: [{ code: "bexists out nosuch -> [Missing] -> mjoin ,", stdout: "nosuch" }],
  output: "json",
  safe: true,
  async run(call) {
    call.required(0, "a name");
    const { Installed = null, Missing = null } = Object.groupBy(
      call.params,
      (name) => call.shell.commands.hasBuiltin(name) ? "Installed" : "Missing",
    );
    await writeValue(call.frame, { Installed, Missing });
    await call.stdout.write("\n");
    return Missing?.length ?? 0;
  },
});
