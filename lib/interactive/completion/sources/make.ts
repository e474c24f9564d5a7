import { resolvePath } from "../../../host/files/paths.ts";
import { type Request, type Source, sourceOf } from "../candidate.ts";

const USUAL_NAMES = ["GNUmakefile", "makefile", "Makefile"];
/** The targets of a rule, and a `## comment` that says what they are for. */
const RULE = /^([^\s:#=][^:#=\n]*):(?!:?=)[^#\n]*(?:#+ *(.*))?/gm;

/** The targets in a makefile. It is read as text: make would run the commands in its variables. */
export function makeSource({ session }: Request, params: readonly string[]): Source {
  const valueOf = (flag: string): string | undefined =>
    params.includes(flag) ? params[params.indexOf(flag) + 1] : undefined;
  const folder = session.shell.resolve(valueOf("-C") ?? ".");
  const chosen = valueOf("-f");
  return sourceOf(async () => {
    const texts = await Promise.all(
      (chosen ? [chosen] : USUAL_NAMES).map((name) =>
        Deno.readTextFile(resolvePath(folder, name)).catch(() => "")
      ),
    );
    return [...(texts.find((text) => text) ?? "").matchAll(RULE)].flatMap((
      [, targets, description],
    ) =>
      targets.trim().split(/\s+/).filter((text) => !/^\.|[%$()]/.test(text)).map((text) => ({
        text,
        description,
      }))
    );
  });
}
