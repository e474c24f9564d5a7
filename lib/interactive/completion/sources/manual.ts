import { Programs } from "../../../builtins/prompt/programs.ts";
import { pagesOf, type Words } from "../../assist/conventions.ts";
import { type Request, type Source, sourceOf } from "../candidate.ts";

/** The flags in a command's manual page, once a dash has been typed. */
export function manualSource({ session, typed }: Request, words: Words): Source {
  return sourceOf(async () => {
    for (const page of typed[0] === "-" ? pagesOf(words) : []) {
      const manual = await session.shell.state(Programs).manual(page);
      if (manual) return Array.from(manual.flags, ([text, description]) => ({ text, description }));
    }
    return [];
  });
}
