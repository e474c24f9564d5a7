import { andThen } from "../../data/awaitable.ts";
import { textOfDatum } from "../../data/datum.ts";
import { builtin } from "../../runtime/builtin.ts";
import { findVariable, setEnvironment, unsetVariable } from "../../runtime/variables/access.ts";
import { readDefinition } from "./definition.ts";

export const exportBuiltin = builtin({
  name: "export",
  aliases: ["!export", "unset", "var.env", "!var.env"],
  summary: "Set a variable in the environment that programs get",
  usage: ["export NAME=VALUE", "export NAME", "<stdin> -> export NAME", "!export NAME..."],
  description: "A lone name exports the variable of that name. `!export` and `unset` remove it.",
  examples: [{ code: "export STAGE=test; out $ENV.STAGE", stdout: "test\n" }],
  input: "any",
  takesNames: true,
  run(call) {
    if (call.negated || call.name === "unset") {
      call.required(0, "a variable's name");
      return call.params.forEach((name) => call.shell.env.delete(name));
    }
    return andThen(readDefinition(call), ({ name, datum = findVariable(name, call.frame) }) => {
      if (datum === undefined) throw unsetVariable({ name, path: [] }, call.frame);
      setEnvironment(name, textOfDatum(datum), call.frame);
    });
  },
});
