import { andThen } from "../../data/awaitable.ts";
import { type Builtin, builtin } from "../../runtime/builtin.ts";

function constant(value: boolean): Builtin {
  const status = value ? 0 : 1;
  return builtin({
    name: `${value}`,
    summary: `Print \`${value}\`, and ${value ? "succeed" : "fail"}`,
    usage: `${value} [-s]`,
    flags: { "-s": { help: "Print nothing" } },
    examples: [{ code: `${value}`, stdout: `${value}`, status }],
    output: "bool",
    safe: true,
    run: (call) =>
      andThen(call.print(call.params[0] === "-s" ? "" : `${value}`, "bool"), () => status),
  });
}

export const trueBuiltin = constant(true);
export const falseBuiltin = constant(false);
