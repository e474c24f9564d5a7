import { Programs } from "../../../builtins/prompt/programs.ts";
import { type Request, type Source, sourceOf } from "../candidate.ts";

/** The flags in a manual page, once a dash has been typed. */
export function manualSource({ session, typed }: Request, page: string): Source {
  return sourceOf(async () => {
    const manual = typed[0] === "-" ? await session.shell.state(Programs).manual(page) : undefined;
    return Array.from(manual?.flags ?? [], ([text, description]) => ({ text, description }));
  });
}
