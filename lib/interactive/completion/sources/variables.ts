import { typeOfDatum } from "../../../data/datum.ts";
import { findVariable, parseReference, readVariable } from "../../../runtime/variables/access.ts";
import { structureOf } from "../../../runtime/variables/contents.ts";
import { reservedNames } from "../../../runtime/variables/reserved.ts";
import type { Session } from "../../session.ts";
import { type Candidate, type Request, type Source, sourceOf } from "../candidate.ts";
import { keysOf } from "./keys.ts";

const REDIRECTS: Readonly<Record<string, string>> = {
  "<err>": "send stdout to stderr",
  "<!out>": "send stderr to stdout",
  "<null>": "discard stdout",
  "<!null>": "discard stderr",
};

/** The names of variables, or after a dot the keys inside one. */
export function variableSource({ session, typed }: Request): Source {
  const [, settled, path] = /^([$@]\(?(?:(.*)\.)?)/s.exec(typed) ?? ["", ""];
  const closer = settled.includes("(") ? ")" : "";
  return sourceOf(async () => {
    const found = path === undefined ? variableNames(session) : await keysIn(path, session);
    return found.filter(({ text }) => /^\w+$/.test(text)).map((candidate) => ({
      ...candidate,
      text: settled + candidate.text + closer,
      label: candidate.text,
      stem: settled.length,
      isCode: true,
      isPartial: true,
    }));
  });
}

export function variableNames({ shell, frame }: Session): Candidate[] {
  const names = [shell.variables, shell.globals, shell.env].flatMap((store) => [...store.keys()]);
  return [
    ...names.map((text) => ({ text, description: typeOfDatum(findVariable(text, frame) ?? "") })),
    ...reservedNames().map((text) => ({ text, description: "set by the shell" })),
  ].map((candidate) => ({ ...candidate, wantsList: false }));
}

async function keysIn(path: string, { frame }: Session): Promise<Candidate[]> {
  const datum = await readVariable(parseReference(path), frame);
  // Values are left out: those of the environment may be secrets.
  return keysOf(await structureOf(datum ?? null, frame)).map(({ text }) => ({ text }));
}

export function redirectSource({ session }: Request): Source {
  return sourceOf(() =>
    [
      ...Object.entries(REDIRECTS).map(([text, description]) => ({ text, description })),
      ...session.shell.pipes.open.keys().map((name) => ({
        text: `<${name}>`,
        description: "named pipe",
      })),
    ].map((candidate) => ({ ...candidate, isCode: true }))
  );
}
