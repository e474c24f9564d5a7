/** SQLite takes a parameter that has no value for NULL, so each is filled in or refused. */

import { ShellError } from "../../../diagnostics/error.ts";
import type { Frame } from "../../../runtime/frame.ts";
import { parseReference, readVariable, unsetVariable } from "../../../runtime/variables/access.ts";
import { operandOf } from "../../../runtime/variables/contents.ts";
import { literalOf } from "./literals.ts";
import { edited, type Piece, tokensOf } from "./tokens.ts";

const PARAMETER = /\$([\w.]+)|\?\d*|[:@$][\p{L}\w]+/uy;

/** Puts the value of each `$variable` in its place, as a literal. */
export async function withVariables(sql: string, frame: Frame): Promise<string> {
  const literals: Piece[] = [];
  for (const { start } of tokensOf(sql)) {
    PARAMETER.lastIndex = start;
    const [parameter, name] = PARAMETER.exec(sql) ?? [];
    if (parameter === undefined || start < (literals.at(-1)?.end ?? 0)) continue;
    if (name === undefined) {
      throw new ShellError(`the query's parameter \`${parameter}\` has no value`, {
        hint: "name a variable, in single quotes: select '* WHERE item = $item'",
      });
    }
    const reference = parseReference(name);
    const datum = await readVariable(reference, frame);
    if (datum === undefined) throw unsetVariable(reference, frame);
    const text = ` ${literalOf(await operandOf(datum, frame))} `;
    literals.push({ start, end: start + parameter.length, text });
  }
  return edited(sql, literals);
}
