import { type Location, positionAt } from "../diagnostics/source.ts";

/** A stretch of a script. */
export interface Place {
  /** The script's file, or a label such as `<template>`. */
  readonly file: string;
  /** The line that it starts on, from 1. */
  readonly line: number;
  /** The character that it starts at in that line, from 1. */
  readonly column: number;
}

export function placeOf({ source, span }: Location): Place {
  return { file: source.name, ...positionAt(source.text, span.start) };
}

/** What `$` rejects with when its pipeline fails. */
export class PipelineError extends Error {
  /** The name of this class. */
  override readonly name = "PipelineError";
  /** The status of the command that failed. */
  readonly status: number;
  /** What had been written to stdout, unless that was being streamed. */
  readonly stdout: string;
  /** Everything that was written to stderr. */
  readonly stderr: string;
  /** Where it failed. */
  readonly place: Place;

  /** Makes the error. Its `cause` is what a custom builtin threw, or the reason of an abort. */
  constructor(
    message: string,
    details: Pick<PipelineError, "status" | "stdout" | "stderr" | "place"> & ErrorOptions,
  ) {
    super(message, details);
    this.status = details.status;
    this.stdout = details.stdout;
    this.stderr = details.stderr;
    this.place = details.place;
  }
}
