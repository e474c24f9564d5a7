import { resolvePath } from "../../../host/files/paths.ts";
import { type Request, type Source, sourceOf } from "../candidate.ts";

/** The hosts that the user's ssh configuration names. */
export function hostSource({ session: { shell }, typed }: Request): Source {
  const user = typed.slice(0, typed.indexOf("@") + 1);
  return sourceOf(async () => {
    const path = resolvePath(shell.home ?? shell.cwd, ".ssh/config");
    const config = await Deno.readTextFile(path).catch(() => "");
    return [...config.matchAll(/^\s*Host[ \t=]+([^#\n]*)/gim)]
      .flatMap(([, names]) => names.split(/\s+/))
      .filter((label) => /^[\w.-]+$/.test(label))
      .map((label) => ({ text: user + label, label, stem: user.length }));
  });
}
