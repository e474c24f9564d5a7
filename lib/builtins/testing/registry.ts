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

/** The tests of one shell, and the results that have not been reported. */
export class Tests {
  readonly inline = new Map<string, Definition>();
  /** The inline tests that no redirect has named yet. */
  readonly unused = new Set<string>();
  readonly states = new Map<string, Block>();
  units: UnitTest[] = [];
  /** Where results gather. Each `test run` puts a list of its own here while it lasts. */
  results: TestResult[] = [];
  /** How many `test run` commands are under way. */
  runs = 0;
}

export function hasFailure(findings: readonly Finding[]): boolean {
  return findings.some(({ status }) => status === "FAILED" || status === "ERROR");
}
