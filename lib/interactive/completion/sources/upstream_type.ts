import { GENERIC } from "../../../data/codec.ts";
import { typeOfDatum } from "../../../data/datum.ts";
import { findVariable } from "../../../runtime/variables/access.ts";
import type { Command, Expression, Stage } from "../../../syntax/ast.ts";
import { constantText } from "../../../syntax/parts.ts";
import type { Session } from "../../session.ts";

/** The builtins whose first parameter is the type that they write. */
const NAMES_ITS_TYPE = /^(cast|format|tout|ta)$/;

/** The data type that some stages write, as far as can be told without running them. */
export async function typeAfter(
  stages: readonly Stage[],
  session: Session,
): Promise<string | undefined> {
  for (const stage of stages.toReversed()) {
    const type = stage.kind === "command"
      ? await writtenBy(stage, session)
      : typeOfExpression(stage.expression, session);
    if (type !== "same") return type === "generic" ? GENERIC : type;
  }
  return undefined;
}

async function writtenBy(command: Command, { shell }: Session): Promise<string | undefined> {
  const target = await shell.commands.resolve(constantText(command.name) ?? "", shell.module);
  const declared = shell.commands.methods.get(target.name)?.stdout;
  if (declared !== undefined) return declared.startsWith("@") ? undefined : declared;
  if (target.builtin === undefined) return target.kind === "program" ? GENERIC : undefined;
  const { name, output } = target.builtin;
  const [first] = command.parameters;
  if (NAMES_ITS_TYPE.test(name)) return first && constantText(first);
  const ending = first?.parts.at(-1);
  if (name !== "open") return output ?? ("transform" in target.builtin ? "same" : undefined);
  return ending && shell.types.forFile(constantText({ ...first, parts: [ending] }) ?? "");
}

function typeOfExpression(expression: Expression, session: Session): string | undefined {
  if (expression.kind === "array" || expression.kind === "object") return "json";
  if (expression.kind === "quote") return "str";
  const isWhole = expression.kind === "variable" && expression.path.length === 0;
  const datum = isWhole ? findVariable(expression.name, session.frame) : undefined;
  return datum === undefined ? undefined : typeOfDatum(datum);
}
