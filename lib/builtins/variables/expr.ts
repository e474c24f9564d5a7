import { andThen, type Awaitable } from "../../data/awaitable.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { holeMarker } from "../../diagnostics/source.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { compileDatum } from "../../runtime/compile/expression.ts";
import { writeDatum } from "../../runtime/variables/data.ts";
import { parseExpression } from "../../syntax/parse.ts";

export const expr = builtin({
  name: "expr",
  summary: "Work out the parameters as one expression",
  usage: "expr EXPRESSION",
  description: "An expression is a command by itself, so this is seldom needed.",
  examples: [{ code: "expr 2 + 3 * 4", stdout: "14" }],
  run: (call) => evaluate(codeOf(call), call),
});

export const letBuiltin = builtin({
  name: "let",
  summary: "Assign the value of an expression in which variables need no `$`",
  usage: "let NAME=EXPRESSION",
  description: "For older scripts: `n = $n + 1` does the same.",
  examples: [{ code: "let age=18; let adult=age>17; out $adult", stdout: "true\n" }],
  run(call) {
    const code = codeOf(call).replace(
      /`[^`]*`|(?<![\w$.])(?!(?:true|false|null)\b)([a-z_]\w*)/gi,
      (token, name) => name === undefined ? token : `$${name}`,
    );
    return evaluate(code, call);
  },
});

/** The parameters as code, in which a value from a template is still a hole. */
function codeOf(call: Call): string {
  call.required(0, "an expression");
  return call.params.map((param, at) => call.origins[at]?.isData ? holeMarker(at) : param).join(
    " ",
  );
}

function evaluate(text: string, call: Call): Awaitable<number> {
  const holes = call.origins.some((origin) => origin?.isData) ? call.params : undefined;
  const source = { name: `<${call.name}>`, text, holes };
  const { expression, diagnostics: [problem] } = parseExpression(source);
  if (problem !== undefined || expression === undefined) {
    throw new ShellError(problem?.message ?? "this is not an expression", problem);
  }
  return andThen(
    compileDatum(expression, { source, enclosing: [] })(call.frame),
    (datum) => andThen(writeDatum(datum, call.frame), () => datum === false ? 1 : 0),
  );
}
