import { toScalar, toText } from "./coerce.ts";
import { stringifyJson } from "./json/stringify.ts";
import { typeOf, type Value } from "./value.ts";

/** Data whose type or text cannot be told from its value, such as an `int` or a YAML document. */
export class Typed {
  #text?: string;
  #isIndented = false;

  private constructor(
    readonly type: string,
    /** Missing until the text has been decoded, which many documents never are. */
    public value: Value | undefined,
    text?: string,
  ) {
    this.#text = text;
  }

  static ofText(type: string, text: string, value?: Value): Typed {
    return new Typed(type, value, text);
  }

  static ofScalar(type: string, value: Value): Typed {
    return new Typed(type, value);
  }

  /** JSON that is indented when it is used as text. */
  static indented(value: Value): Typed {
    const typed = new Typed("json", value);
    typed.#isIndented = true;
    return typed;
  }

  get text(): string {
    return this.#text ??= this.#isIndented ? stringifyJson(this.value!, true) : toText(this.value!);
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
  return type === "int" || type === "float" ? Typed.ofScalar(type, scalar) : scalar;
}
