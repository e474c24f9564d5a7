/** What `autocomplete set` is given, checked and kept for the prompt. */

import { toText } from "../../data/coerce.ts";
import { isList, isMap, setKey, type Value } from "../../data/value.ts";
import { ShellError } from "../../diagnostics/error.ts";
import type { Module } from "../../runtime/scope.ts";

/** Every field of a directive, with its value when it is left out. */
const DEFAULTS = {
  Flags: null as readonly string[] | null,
  FlagsDesc: null as Readonly<Record<string, string>> | null,
  Dynamic: "",
  DynamicDesc: "",
  DynamicPreview: "",
  IncFiles: false,
  FileRegexp: "",
  IncDirs: false,
  IncExePath: false,
  IncExeAll: false,
  IncManPage: false,
  Optional: false,
  AllowMultiple: false,
  AllowAny: false,
  AnyValue: false,
  AllowNoFlagValue: false,
  AllowSubstring: false,
  IgnorePrefix: false,
  AutoBranch: false,
  ExecCmdline: false,
  ListView: false,
  MapView: false,
  NestedCommand: false,
  ImportCompletion: "",
  Goto: "",
  Alias: "",
  CacheTTL: 5,
};

/** How one parameter, or a run of them, is completed. */
export type Directive = Readonly<typeof DEFAULTS> & {
  readonly FlagValues: { readonly [flag: string]: readonly Directive[] } | null;
};

/** A command's directives, and the module whose private functions their code may call. */
export interface Definition {
  readonly directives: readonly Directive[];
  readonly module: Module;
}

/** What one shell has been told about commands by `autocomplete` and `summary`. */
export class CommandNotes {
  readonly completions = new Map<string, Definition>();
  readonly summaries = new Map<string, string>();
}

/** Checks a list of directives and fills in what they leave out. `path` is for errors. */
export function readDirectives(value: Value, path: string = ""): Directive[] {
  if (!isList(value)) throw mistake(path, "a list of directives, as in %[{ Flags: [a b] }]");
  return value.map((fields, index) => {
    if (!isMap(fields)) throw mistake(`${path}/${index}`, "a map");
    const directive: Record<string, Value> = { ...DEFAULTS, FlagValues: null };
    for (const [key, field] of Object.entries(fields)) {
      // As in Murex, case does not matter and a field that means nothing is passed over.
      const name = Object.keys(directive).find((name) => name.toLowerCase() === key.toLowerCase());
      if (name === undefined || field === null) continue;
      directive[name] = readField(name, field, directive[name], `${path}/${index}/${key}`);
    }
    return directive as Directive;
  });
}

function readField(name: string, field: Value, initial: Value, path: string): Value {
  if (name === "Flags") {
    if (!isList(field)) throw mistake(path, "a list");
    return field.map((flag) => toText(flag));
  }
  if (initial !== null) {
    if (typeof field !== typeof initial) throw mistake(path, `a ${typeof initial}`);
    return field;
  }
  if (!isMap(field)) throw mistake(path, "a map");
  const map: Record<string, Value> = {};
  for (const [flag, value] of Object.entries(field)) {
    setKey(
      map,
      flag,
      name === "FlagsDesc" ? toText(value) : readDirectives(value, `${path}/${flag}`),
    );
  }
  return map;
}

function mistake(path: string, expected: string): ShellError {
  return new ShellError(`${path ? `\`${path}\` in the` : "a"} definition must be ${expected}`);
}
