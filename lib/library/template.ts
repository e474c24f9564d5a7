import { holeMarker, type Source } from "../diagnostics/source.ts";
import { pathOrAddress } from "../host/files/paths.ts";
import { toValue } from "./values.ts";

/** A template as code with holes. The parser sees only the holes, never the values. */
export function templateSource(strings: TemplateStringsArray, values: readonly unknown[]): Source {
  if (!Array.isArray(strings.raw)) {
    throw new TypeError("`$` is a template tag; `Shell.run` takes code as a string");
  }
  // Backslashes belong to the script, but for the two that JavaScript made the author write.
  const pieces = strings.raw.map((raw) => raw.replace(/\\(`|\$\{)/g, "$1"));
  return {
    name: "<template>",
    text: pieces.reduce((text, piece, index) => text + holeMarker(index - 1) + piece),
    holes: values.map((value) => toValue(Array.isArray(value) ? value.map(asPath) : asPath(value))),
  };
}

function asPath(value: unknown): unknown {
  return value instanceof URL ? pathOrAddress(value) : value;
}
