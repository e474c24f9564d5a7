import type { Call } from "../../runtime/call.ts";
import { isOrdinaryName } from "../../runtime/variables/access.ts";

/** The name that a loop gives its elements, from the parameter at `position`. */
export function loopVariable(call: Call, position: number): string {
  const name = call.required(position, "a variable's name");
  if (isOrdinaryName(name) && /^[^\s{}.$]+$/.test(name)) return name;
  throw call.usageError(`\`${call.name}\` cannot use this as a variable's name`, position);
}
