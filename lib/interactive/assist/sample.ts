import { toText } from "../../data/coerce.ts";
import { isList, isMap, type Value } from "../../data/value.ts";

/** No row is wider, so no more of a large value need be looked at. */
const MAX_LENGTH = 300;
const MAX_ITEMS = 20;
const SECRET_NAME = /token|secret|passw|key|credential/i;
const URL_PASSWORD = /(:\/\/[^\s/:@]*:)[^\s/]*@/g;

/** A taste of a value, on one line. Anyone near the screen can read it, so secrets are left out. */
export function sampleOf(name: string, value: Value): string {
  if (isMap(value)) return `{ ${Object.keys(value).slice(0, MAX_ITEMS).join(", ")} }`;
  if (SECRET_NAME.test(name)) return "(hidden)";
  if (isList(value)) {
    const items = value.slice(0, MAX_ITEMS).map((item) =>
      isList(item) ? "[…]" : sampleOf("", item)
    );
    return `list of ${value.length}${items.length > 0 ? ": " : ""}${items.join(", ")}`;
  }
  const start = toText(value).slice(0, MAX_LENGTH);
  return start.replaceAll(URL_PASSWORD, "$1…@").replaceAll(/\s*\n\s*/g, " ");
}
