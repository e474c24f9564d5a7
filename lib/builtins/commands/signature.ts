import { ShellError } from "../../diagnostics/error.ts";
import type { DeclaredParameter } from "../../runtime/declared_parameters.ts";

const PARAMETER =
  /\s*(!?)([\p{L}\p{N}_-]+)\s*(?::\s*([^\s,["]+)\s*)?((?:(?:\[[^\]\n]*\]|"[^"\n]*")\s*){0,2})(?:,\s*|$)/uy;

/** Reads `name: type [default] "description", !optional: type`. */
export function parseSignature(text: string): DeclaredParameter[] {
  const parameters: DeclaredParameter[] = [];
  for (let at = 0; text.slice(at).trim() !== ""; at = PARAMETER.lastIndex) {
    PARAMETER.lastIndex = at;
    const [, bang, name, type = "str", extras] = PARAMETER.exec(text) ?? [];
    if (name === undefined) {
      throw new ShellError(
        `cannot read the parameter \`${text.slice(at).trim().split("\n")[0]}\``,
        {
          hint: 'write it as name: type [default] "description", with commas between',
        },
      );
    }
    if (bang === "" && parameters.at(-1)?.isOptional) {
      throw new ShellError(`\`${name}\` is required, so it cannot follow an optional parameter`);
    }
    const fields = extras.match(/\[[^\]]*\]|"[^"]*"/g) ?? [];
    const field = (opener: string): string | undefined =>
      fields.find((field) => field.startsWith(opener))?.slice(1, -1);
    parameters.push({
      name,
      type,
      isOptional: bang !== "",
      default: field("["),
      description: field('"'),
    });
  }
  return parameters;
}
