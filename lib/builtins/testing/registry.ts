import type { Location } from "../../diagnostics/source.ts";
import type { Block } from "../../runtime/block.ts";
import type { Module } from "../../runtime/scope.ts";
import type { Plan } from "./plan.ts";

export type Status = "PASSED" | "FAILED" | "ERROR" | "MISSED" | "STATE" | "INFO";

/** Something that a test found. */
export interface Finding {
  readonly status: Status;
  readonly message: string;
}

/** One line of a report. */
export interface TestResult extends Finding {
  readonly test: string;
  readonly command: string;
  readonly params: readonly string[];
  readonly location: Location;
}

/** A test as it was defined. */
export interface Definition {
  readonly name: string;
  readonly plan: Plan;
  readonly module: Module;
  readonly location: Location;
}

export const UNIT_KINDS = ["function", "private", "open", "event"] as const;

export interface UnitTest extends Definition {
  readonly kind: typeof UNIT_KINDS[number];
}

/** One `test run`, while it lasts. */
export interface Run {
  readonly results: TestResult[];
  /** The inline tests that it has defined and that no redirect has named yet. */
  readonly unused: Set<string>;
}

/** The tests of one shell, and what they have found. */
export class Tests {
  readonly inline = new Map<string, Definition>();
  readonly states = new Map<string, Block>();
  units: UnitTest[] = [];
  /** The runs that are under way, the innermost last. */
  readonly runs: Run[] = [];
  /** The kinds of result that any report has had. */
  readonly reported = new Set<Status>();
  readonly #outsideRuns: TestResult[] = [];

  /** Where results gather until they are reported. */
  get results(): TestResult[] {
    return this.runs.at(-1)?.results ?? this.#outsideRuns;
  }
}

export function isFailure(status: Status): boolean {
  return status === "FAILED" || status === "ERROR";
}

export function hasFailure(findings: readonly Finding[]): boolean {
  return findings.some(({ status }) => isFailure(status));
}
