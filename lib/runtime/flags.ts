import { didYouMean } from "../diagnostics/nearest.ts";
import type { Block } from "./block.ts";
import type { Flag } from "./builtin.ts";
import type { Call } from "./call.ts";

/** Where flags may stand. After `--` there are none. */
export type FlagPlacement = "anywhere" | "first";

/** A call's parameters, sorted into the flags that its builtin declares and the rest. */
export class Flags {
  /** The parameters that are not flags or their values. */
  readonly rest: string[] = [];
  /** Where each of `rest` stands in `call.params`. */
  readonly positions: number[] = [];
  readonly #call: Call;
  readonly #found = new Map<string, { readonly text: string; readonly position: number }>();

  constructor(call: Call, declared: Readonly<Record<string, Flag>>, placement: FlagPlacement) {
    this.#call = call;
    let takesFlags = true;
    for (let at = 0; at < call.params.length; at++) {
      const param = call.params[at];
      if (takesFlags && param === "--") takesFlags = false;
      else if (takesFlags && looksLikeFlag(param, declared)) at = this.#take(declared, at);
      else {
        this.rest.push(param);
        this.positions.push(at);
        if (placement === "first") takesFlags = false;
      }
    }
  }

  /** Whether the flag of this long name was given. */
  has(name: string): boolean {
    return this.#found.has(name);
  }

  text(name: string): string | undefined {
    return this.#found.get(name)?.text;
  }

  integer(name: string): number | undefined {
    const flag = this.#found.get(name);
    if (flag === undefined) return undefined;
    if (/^[+-]?\d+$/.test(flag.text)) return Number(flag.text);
    throw this.#call.error(`\`${name}\` takes a whole number, not \`${flag.text}\``, {
      param: flag.position,
    });
  }

  /** One of `rest` as code. */
  block(index: number): Block {
    return this.#call.block(this.positions[index] ?? this.#call.params.length);
  }

  /** Takes the flag at `at`, and gives the position of the last parameter that it used. */
  #take(declared: Readonly<Record<string, Flag>>, at: number): number {
    const call = this.#call;
    const [, written, attached] = /^([^=]*)(?:=(.*))?$/s.exec(call.params[at])!;
    const name = longName(written, declared);
    if (name === undefined) {
      const names = Object.keys(declared);
      throw call.error(`\`${call.name}\` has no flag \`${written}\``, {
        param: at,
        hint: didYouMean(written, names) ?? `its flags are ${names.join(", ") || "none"}`,
      });
    }
    const { value } = declared[name];
    if (value === undefined && attached !== undefined) {
      throw call.error(`\`${name}\` takes no value`, { param: at });
    }
    const position = value === undefined || attached !== undefined ? at : at + 1;
    if (position === call.params.length) {
      throw call.error(`\`${name}\` needs a value`, { param: at, hint: `${name} ${value}` });
    }
    this.#found.set(name, { text: attached ?? call.params[position], position });
    return position;
  }
}

function longName(written: string, declared: Readonly<Record<string, Flag>>): string | undefined {
  if (Object.hasOwn(declared, written)) return written;
  return Object.keys(declared).find((name) => declared[name].aliases?.includes(written));
}

/** A negative number is a parameter, unless it is declared as a flag. */
function looksLikeFlag(param: string, declared: Readonly<Record<string, Flag>>): boolean {
  if (param.length < 2 || param[0] !== "-") return false;
  return /^--?[a-z]/i.test(param) || longName(param, declared) !== undefined;
}
