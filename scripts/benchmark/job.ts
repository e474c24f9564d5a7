/** What a job of the benchmark is made of. */

/** What a job has to work with. */
export interface Bench {
  /** A scratch folder that is emptied after each job. */
  readonly folder: string;
  /** Multiplies the size of every input. */
  readonly scale: number;
  /** The command line of whelk as it is shipped. */
  readonly whelk: readonly string[];
}

/** The outcome of one run. */
export interface Sample {
  readonly seconds: number;
  /** From a detailed run: the result, in a form that must be the same for every contender. */
  readonly answer?: string;
  /** From a detailed run: the peak resident memory of the largest process. */
  readonly megabytes?: number;
  /** From a detailed run: user and system time. */
  readonly cpuSeconds?: number;
}

/** One way of doing a job. */
export interface Contender {
  readonly name: string;
  /** It is left out unless these programs are on PATH. */
  readonly needs?: readonly string[];
  /** The first run is `detailed`, and its time does not count. */
  run(detailed: boolean): Promise<Sample>;
}

/** The most that whelk may take. */
export interface Target {
  /** As a multiple of a peer's time. */
  readonly ratio?: { readonly to: string; readonly most: number };
  readonly seconds?: number;
  readonly megabytes?: number;
}

export interface Job {
  readonly name: string;
  readonly summary: string;
  readonly target?: Target;
  /** How many times as often as the others to run it, because it is short. */
  readonly repeats?: number;
  /** Makes the input, and gives the contenders with whelk first. */
  prepare(bench: Bench): Contender[] | Promise<Contender[]>;
}
