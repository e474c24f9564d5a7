/** What `set`, `global` and `export` share: reading `[TYPE] NAME[=VALUE]`, or a piped value. */

import { andThen, type Awaitable } from "../../data/awaitable.ts";
import { type Datum, datumAs } from "../../data/datum.ts";
import { checkTextLength } from "../../data/growth.ts";
import { trimFinalNewline } from "../../data/text.ts";
import type { Call } from "../../runtime/call.ts";
import { readText } from "../../runtime/typed_io.ts";
import { parseReference } from "../../runtime/variables/access.ts";
import { checkDocument } from "../../runtime/variables/contents.ts";
import { datumOfText } from "../../runtime/variables/piped.ts";
import { writeVariable } from "../../runtime/variables/write.ts";

export interface Definition {
  readonly name: string;
  /** Missing if there was only a name. */
  readonly datum?: Datum;
}

const NAME = /^[\p{L}\p{N}_.-]+$/u;

export function readDefinition(call: Call): Awaitable<Definition> {
  const [first, second] = [call.required(0, "a variable's name"), call.params[1]];
  const hasType = second !== undefined && !first.includes("=") && !second.startsWith("=");
  const text = call.params.slice(hasType ? 1 : 0).join(" ");
  checkTextLength(text.length);
  const equals = text.indexOf("=");
  const name = equals === -1 ? text : text.slice(0, equals).trimEnd();
  if (!NAME.test(name)) {
    throw call.usageError(`\`${name}\` is not a variable's name`, hasType ? 1 : 0);
  }
  if (call.isMethod && equals === -1) return readPiped(call, name, hasType ? first : undefined);
  if (equals === -1) return { name, datum: hasType ? datumAs(first, "") : undefined };
  // In `x = 1` the space after the sign is a separator; in `x=" 1"` it is part of the value.
  const isApart = call.params.find((param) => param.includes("="))!.endsWith("=");
  const value = text.slice(equals + (isApart && text[equals + 1] === " " ? 2 : 1));
  return { name, datum: datumAs(hasType ? first : "str", value) };
}

async function readPiped({ stdin, frame }: Call, name: string, type?: string): Promise<Definition> {
  const inputType = await stdin.type();
  const attached = type === undefined ? await stdin.takeValue?.() : undefined;
  if (attached !== undefined) return { name, datum: attached };
  const text = await readText(stdin);
  if (type === undefined) {
    return { name, datum: datumOfText(inputType, text, frame, stdin.origin) };
  }
  return { name, datum: datumAs(type, trimFinalNewline(text)) };
}

/** Defines a variable in `store` or, in the bang form, removes it. */
export function defineIn(store: Map<string, Datum>, call: Call): Awaitable<void> {
  if (call.negated) return removeFrom(store, call);
  return andThen(
    readDefinition(call),
    ({ name, datum = "" }) =>
      andThen(
        checkDocument(datum, call.frame),
        () => writeVariable(parseReference(name), datum, call.frame, store),
      ),
  );
}

function removeFrom(store: Map<string, Datum>, call: Call): void {
  call.required(0, "a variable's name");
  for (const [param, name] of call.params.entries()) {
    if (!store.delete(name)) throw call.error(`no variable named \`${name}\` here`, { param });
  }
}
