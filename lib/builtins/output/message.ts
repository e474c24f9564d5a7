import type { Call } from "../../runtime/call.ts";
import { expandConstants } from "../../runtime/compile/text.ts";

/** The parameters from `from` on as one text, with constants such as `{RED}` expanded. */
export function messageOf({ params, origins, frame }: Call, from: number = 0): string {
  let message = "";
  for (let at = from; at < params.length; at++) {
    if (at > from) message += " ";
    message += origins[at]?.isData ? params[at] : expandConstants(params[at], frame);
  }
  return message;
}
