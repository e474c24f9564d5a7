import { toText } from "../../data/coerce.ts";
import { isList, type Value, type ValueMap } from "../../data/value.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { didYouMean } from "../../diagnostics/nearest.ts";

/** What is expected of stdout or of stderr. */
interface StreamPlan {
  readonly Match?: string;
  readonly Regex?: string;
  readonly Type?: string;
  readonly Block?: string;
  readonly IsArray?: boolean;
  readonly IsMap?: boolean;
  readonly GreaterThan?: number;
}

export type Stream = "Stdout" | "Stderr";

/** How to run a test and what to expect of it, under the names that scripts use. */
export type Plan =
  & { readonly [Key in keyof StreamPlan as `${Stream}${Key}`]: StreamPlan[Key] }
  & {
    readonly ExitNum?: number;
    readonly Parameters?: readonly string[];
    readonly Stdin?: string;
    readonly StdinType?: string;
    readonly PreBlock?: string;
    readonly PostBlock?: string;
  };

type Kind = "text" | "a whole number" | "true or false" | "a list";

const KINDS: Readonly<Record<keyof Plan, Kind>> = {
  ExitNum: "a whole number",
  Parameters: "a list",
  Stdin: "text",
  StdinType: "text",
  PreBlock: "text",
  PostBlock: "text",
  StdoutMatch: "text",
  StdoutRegex: "text",
  StdoutType: "text",
  StdoutBlock: "text",
  StdoutIsArray: "true or false",
  StdoutIsMap: "true or false",
  StdoutGreaterThan: "a whole number",
  StderrMatch: "text",
  StderrRegex: "text",
  StderrType: "text",
  StderrBlock: "text",
  StderrIsArray: "true or false",
  StderrIsMap: "true or false",
  StderrGreaterThan: "a whole number",
};

/** Reads a plan. An unknown key is an error, as a misspelt check would always pass. */
export function planOf(given: ValueMap): Plan {
  const names = Object.keys(KINDS) as (keyof Plan)[];
  const entries = Object.entries(given).map(([key, value]) => {
    const name = names.find((name) => name.toLowerCase() === key.toLowerCase());
    if (name !== undefined) return [name, value === null ? undefined : checked(name, value)];
    throw new ShellError(`a test's plan has no key \`${key}\``, {
      hint: didYouMean(key, names) ?? `its keys are ${names.join(", ")}`,
    });
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function checked(name: keyof Plan, value: Value): Value {
  const kind = KINDS[name];
  if (kind === "text") return toText(value);
  if (kind === "a list" && isList(value)) return value.map((item) => toText(item));
  if (kind === "a whole number" && Number.isInteger(value)) return value;
  if (kind === "true or false" && typeof value === "boolean") return value;
  throw new ShellError(`\`${name}\` must be ${kind}`);
}
