import { toScalar, toText } from "./coerce.ts";
import { stringifyJson } from "./json/stringify.ts";
import { isList, isMap, typeOf, type Value } from "./value.ts";

/** Data whose type or text cannot be told from its value, such as an `int` or a YAML document. */
export class Typed {
  /** The variables that alone can reach the value, and so may change it in place. */
  owner: object | undefined = undefined;
  #value: Value | undefined;
  /** Its lists and maps are not indented as text, as in Murex once a script has computed them. */
  hasCompactParts = false;
  #text: string | ((value: Value) => string);

  private constructor(
    readonly type: string,
    value: Value | undefined,
    text: string | ((value: Value) => string),
    /** The file that the text came from, which errors name and which may allow it comments. */
    readonly origin?: string,
  ) {
    this.#value = value;
    this.#text = text;
  }

  static ofText(type: string, text: string, origin?: string): Typed {
    return new Typed(type, undefined, text, origin);
  }

  /** `render` makes the text, if it is ever asked for. */
  static ofValue(type: string, value: Value, render: (value: Value) => string = toText): Typed {
    return new Typed(type, value, render);
  }

  /** Missing until the text has been decoded, which many documents never are. */
  get value(): Value | undefined {
    this.owner = undefined;
    return this.#value;
  }

  set value(value: Value | undefined) {
    this.#value = value;
  }

  /** The value, for a reader that keeps only parts of it: its owner may still change its top. */
  peek(): Value | undefined {
    return this.#value;
  }

  get text(): string {
    if (typeof this.#text !== "string") this.#text = this.#text(this.#value!);
    return this.#text;
  }
}

/** What a variable holds and an expression gives. A plain value costs no allocation. */
export type Datum = Value | Typed;

export function typeOfDatum(datum: Datum): string {
  return datum instanceof Typed ? datum.type : typeOf(datum);
}

export function textOfDatum(datum: Datum): string {
  if (typeof datum === "string") return datum;
  return datum instanceof Typed ? datum.text : toText(datum);
}

/** Gives a value a type. A scalar is checked now, and a document when it is first looked into. */
export function datumAs(type: string, value: Value): Datum {
  const scalar = toScalar(value, type);
  if (scalar === undefined) return Typed.ofText(type, toText(value));
  return type === "int" || type === "float" ? Typed.ofValue(type, scalar) : scalar;
}

/** Makes a list or a map show as indented JSON when it is used as text. */
export function indented(datum: Datum, hasCompactParts: boolean = false): Datum {
  if (datum instanceof Typed || !(isList(datum) || isMap(datum))) return datum;
  const typed = Typed.ofValue("json", datum, (value) => stringifyJson(value, true));
  typed.hasCompactParts = hasCompactParts;
  return typed;
}
