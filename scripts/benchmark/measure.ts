import { hasPrograms } from "../../tests/harness/process.ts";
import type { Contender, Sample } from "./job.ts";

/** A contender's median time, with the details of its first run. */
export interface Result extends Sample {
  readonly name: string;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs the contenders in turns, so that a change in the machine's load falls on all alike. */
export async function measure(all: readonly Contender[], runs: number): Promise<Result[]> {
  const contenders = all.filter(({ needs = [] }) => needs.length === 0 || hasPrograms(...needs));
  const firsts: Result[] = [];
  for (const contender of contenders) {
    const first = { ...await contender.run(true), name: contender.name };
    firsts.push(first);
    if (first.answer !== firsts[0].answer) {
      const say = ({ name, answer }: Result): string => `${name} gave ${JSON.stringify(answer)}`;
      throw new Error(`the answers differ: ${say(firsts[0])}, and ${say(first)}`);
    }
  }
  const times = contenders.map((): number[] => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, contender] of contenders.entries()) {
      times[index].push((await contender.run(false)).seconds);
    }
  }
  return firsts.map((first, index) => ({ ...first, seconds: median(times[index]) }));
}
