import { encodeText } from "../../../data/text.ts";
import { isList, isMap, type Value } from "../../../data/value.ts";
import { lossAsNumber } from "./numbers.ts";

/** What a value was. In the staging table, that of a map has one of these before its text. */
export const Kind = {
  string: "s",
  number: "n",
  boolean: "b",
  structure: "j",
  unknown: "?",
} as const;
export type Kind = typeof Kind[keyof typeof Kind];

/** A column of a loaded table. */
export interface Column {
  name: string;
  isText: boolean;
  /** Storing it loses something: the spelling of a number, or which of its values is of what kind. */
  isAltered: boolean;
  /** The kind of all its values, if they came from maps. */
  kind?: Kind;
}

export function affinityOf({ isText }: Column): string {
  return isText ? "TEXT" : "NUMERIC";
}

/** Learns from a cell how its column must be stored. */
export function noteLoss(column: Column, cell: string): void {
  const loss = column.isText ? undefined : lossAsNumber(cell);
  column.isText ||= loss === "meaning";
  column.isAltered ||= loss === "spelling";
}

export function kindOf(value: Value): Kind {
  if (typeof value === "string") return Kind.string;
  if (typeof value === "boolean") return Kind.boolean;
  return isList(value) || isMap(value) ? Kind.structure : Kind.number;
}

/** As text, some cells would be cut short or have their stray bytes replaced. */
export function storable(cell: string): string | Uint8Array {
  return cell.isWellFormed() && !cell.includes("\0") ? cell : encodeText(cell);
}
