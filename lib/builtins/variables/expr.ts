import { andThen, type Awaitable } from "../../data/awaitable.ts";
import { parseJson } from "../../data/json/parse.ts";
import { parseNumber } from "../../data/number.ts";
import type { Value } from "../../data/value.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { holeMarker } from "../../diagnostics/source.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { compileDatum } from "../../runtime/compile/expression.ts";
import { writeDatum } from "../../runtime/variables/piped.ts";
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

/** The parameters as code, with a hole for each that is a value by itself. */
function codeOf(call: Call): string {
  call.required(0, "an expression");
  const holes = holesOf(call);
  return call.params.map((param, at) => holes[at] === undefined ? param : holeMarker(at)).join(" ");
}

/** The value of each parameter that lost its quotes or its sigil on the way, or is data. */
function holesOf(call: Call): (Value | undefined)[] {
  const { params, origins } = call;
  return params.map((param, at) => {
    const parts = origins[at]?.word.parts ?? [];
    const kind = parts.length === 1 ? parts[0].kind : undefined;
    if (kind === "array" || kind === "object") return parseJson(param);
    if (origins[at]?.isData) return param;
    // A lone parameter, quoted or not, is the whole expression.
    if (params.length === 1) return kind === "variable" && call.isData(at) ? param : undefined;
    if (kind === "variable" || kind === "subshell") return parseNumber(param) ?? param;
    return kind === "quote" ? param : undefined;
  });
}

function evaluate(text: string, call: Call): Awaitable<number> {
  const source = { name: `<${call.name}>`, text, holes: holesOf(call) };
  const { expression, diagnostics: [problem] } = parseExpression(source);
  if (problem !== undefined || expression === undefined) {
    throw new ShellError(problem?.message ?? "this is not an expression", problem);
  }
  return andThen(
    compileDatum(expression, { source, enclosing: [] })(call.frame),
    (datum) => andThen(writeDatum(datum, call.frame), () => datum === false ? 1 : 0),
  );
}
