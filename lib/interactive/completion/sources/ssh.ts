import { resolvePath } from "../../../host/files/paths.ts";
import { type Request, type Source, sourceOf } from "../candidate.ts";
import { textOfFile } from "./paths.ts";

/** The hosts that the user's ssh configuration names. */
export function hostSource({ session: { shell }, typed }: Request): Source {
  const user = typed.slice(0, typed.indexOf("@") + 1);
  return sourceOf(async () => {
    const config = await textOfFile(resolvePath(shell.home ?? shell.cwd, ".ssh/config"));
    return [...config.matchAll(/^[ \t]*Host[ \t=]+([^#\n]*)/gim)]
      .flatMap(([, names]) => names.split(/\s+/))
      .filter((label) => /^[\w.-]+$/.test(label))
      .map((label) => ({ text: user + label, label, stem: user.length }));
  });
}
