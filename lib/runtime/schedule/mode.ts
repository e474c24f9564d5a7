export const RUN_MODES = ["unsafe", "try", "trypipe", "tryerr", "trypipeerr"] as const;

/** A scheduler: how pipelines run, and which failures stop a block. */
export type RunMode = "normal" | typeof RUN_MODES[number];

/** A failed pipeline stops the block. */
export function isStrict(mode: RunMode): boolean {
  return mode !== "normal" && mode !== "unsafe";
}

/** Stages run one after another, and any of them can fail the pipeline. */
export function isSequential(mode: RunMode): boolean {
  return mode === "trypipe" || mode === "trypipeerr";
}

/** Writing more to stderr than to stdout is a failure. */
export function weighsStderr(mode: RunMode): boolean {
  return mode === "tryerr" || mode === "trypipeerr";
}
