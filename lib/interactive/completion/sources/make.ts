/** The targets in a makefile. It is read as text: make would run the commands in its variables. */

import { resolvePath } from "../../../host/files/paths.ts";
import { flagValue } from "../../assist/conventions.ts";
import { type Candidate, type Request, type Source, sourceOf } from "../candidate.ts";
import { textOfFile } from "./paths.ts";

/** In the order that make tries them. */
const USUAL_NAMES = ["GNUmakefile", "makefile", "Makefile"];
const CONTINUATION = /\\\r?\n/g;
const DEFINITION = /^ *(?:(?:export|override) +)*define [^]*?^ *endef\b/gm;
const INCLUSION = /^ *[-s]?include +([^#\n]*)/gm;
/** Lines that may hold a colon and are no rule. */
const NO_RULE = /^\t|^ *(\$\((error|eval|info|shell|warning)|else|export|ifn?eq|vpath)[ (]/;
/** Targets, a colon that starts no `:=`, and perhaps a `## comment` that says what they are for. */
const RULE = /^([^:#=]+?)&?:(?!:*=)[^#]*(?:#+ *(.*))?/;
/** A special target such as `.PHONY`, a pattern, or a name that only make can work out. */
const NO_NAME = /^\.[A-Za-z_.]+$|[%$(){}]/;

export function makeSource({ session }: Request, params: readonly string[]): Source {
  const folder = session.shell.resolve(flagValue(params, "-C") ?? ".");
  const chosen = flagValue(params, "-f") ?? flagValue(params, "--file");
  return sourceOf(async () => {
    for (const name of chosen === undefined ? USUAL_NAMES : [chosen]) {
      const text = await makefileText(folder, name, new Set());
      if (text !== "") return targetsIn(text);
    }
    return [];
  });
}

/** The logical lines of a makefile, and of those that it includes by a plain name. */
async function makefileText(folder: string, name: string, seen: Set<string>): Promise<string> {
  if (seen.has(name)) return "";
  seen.add(name);
  const written = await textOfFile(resolvePath(folder, name));
  const texts = [written.replaceAll(CONTINUATION, " ").replaceAll(DEFINITION, "")];
  for (const [, names] of texts[0].matchAll(INCLUSION)) {
    for (const included of wordsOf(names)) texts.push(await makefileText(folder, included, seen));
  }
  return texts.join("\n");
}

function targetsIn(makefile: string): Candidate[] {
  const descriptions = new Map<string, string | undefined>();
  for (const line of makefile.split("\n").filter((line) => !NO_RULE.test(line))) {
    const [, targets = "", description] = RULE.exec(line) ?? [];
    for (const target of wordsOf(targets).filter((target) => !NO_NAME.test(target))) {
      descriptions.set(target, descriptions.get(target) ?? description);
    }
  }
  return Array.from(descriptions, ([text, description]) => ({ text, description }));
}

/** A backslash makes a space part of a word, and so does a call such as `$(dir a b)`. */
function wordsOf(text: string): string[] {
  const words = text.match(/(?:\\ |\$\(.*\)|\S)+/g) ?? [];
  return words.map((word) => word.replaceAll("\\ ", " "));
}
