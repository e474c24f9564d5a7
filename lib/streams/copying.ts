import { andThen } from "../data/awaitable.ts";
import type { Output } from "./io.ts";

/** An output that writes to `copy` as well. */
export function copying(output: Output, copy: Output): Output {
  return {
    setType(type, origin): void {
      copy.setType(type, origin);
      output.setType(type, origin);
    },
    write: (data) =>
      andThen(copy.write(typeof data === "string" ? data : data.slice()), () => output.write(data)),
  };
}
