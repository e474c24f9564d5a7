/** Works out what stands at the cursor, and so which sources to ask. */

import { textOfDatum } from "../../data/datum.ts";
import { homeOf } from "../../host/user/accounts.ts";
import { findVariable } from "../../runtime/variables/access.ts";
import { type Place, placeAt } from "../../syntax/place.ts";
import type { Session } from "../session.ts";
import type { Question, Request, Source } from "./candidate.ts";
import { quote } from "./quote.ts";
import { commandSource } from "./sources/commands.ts";
import { parameterSources } from "./sources/parameters.ts";
import { redirectSource, variableSource } from "./sources/variables.ts";

/** A `~` or a variable that a path starts with, perhaps after `--flag=`. It stays as it was typed. */
const LEAD = /^"?([\w-]+=)?(~$|(?:~[\w.-]*|\$\w+|\$\(\w+\))(?=\/))/;

/** `isDeep` asks for the paths in the folders below as well. */
export function ask(session: Session, text: string, cursor: number, isDeep: boolean): Question {
  const place = placeAt(text, cursor);
  const [, flag = "", start = ""] = LEAD.exec(text.slice(place.start, cursor)) ?? [];
  const folder = folderMeantBy(start, session);
  const [lead, meaning] = folder === "" ? ["", ""] : [flag + start, flag + folder];
  const typed = meaning === "" ? place.prefix : meaning + (place.prefix.slice(lead.length) || "/");
  const isRecursive = isDeep && session.isOn("recursive-enabled");
  const depth = isRecursive ? Number(session.setting("recursive-max-depth")) : 1;
  const request: Request = {
    session,
    text,
    typed,
    depth,
    upstream: place.upstream,
    start: place.start,
  };
  const closer = place.quote === "(" ? ")" : place.quote;
  return {
    span: { start: place.start, end: closer && text[cursor] === closer ? cursor + 1 : cursor },
    typed,
    sources: sourcesAt(place, request),
    spell(value, isCode): string {
      if (lead && value.startsWith(`${meaning}/`)) return lead + quote(value.slice(meaning.length));
      return isCode ? value : quote(value);
    },
  };
}

function folderMeantBy(lead: string, session: Session): string {
  if (lead === "") return "";
  if (lead[0] === "~") return (lead === "~" ? session.shell.home : homeOf(lead.slice(1))) ?? "";
  return textOfDatum(findVariable(lead.replaceAll(/[$()]/g, ""), session.frame) ?? "");
}

function sourcesAt({ kind, command = "", parameters }: Place, request: Request): Source[] {
  if (kind === "variable") return [variableSource(request)];
  if (kind === "redirect") return [redirectSource(request)];
  if (kind === "command") return [commandSource(request)];
  return kind === "parameter"
    ? parameterSources(request, { name: command, params: parameters })
    : [];
}
