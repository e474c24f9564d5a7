import { statIfAny } from "../../host/files/system.ts";
import type { CompiledStage } from "../compile/stage.ts";
import type { Frame } from "../frame.ts";
import { foreseeMentions } from "./mentions.ts";
import type { FirstLook } from "./upstream.ts";

/**
 * Looks at what the writing stages of a pipeline name, before any stage runs. By the time that a
 * write starts, its file may have been read and then changed, and it must not undo that change.
 */
export function takeFirstLook(writers: readonly CompiledStage[], frame: Frame): FirstLook {
  const { shell } = frame;
  const paths = writers.flatMap((stage) =>
    foreseeMentions(stage, frame).filter(({ word }) => word !== stage.name)
  ).map(({ word }) => shell.resolve(word));
  return new Map(paths.map((path) => [path, statIfAny(shell.files, path)]));
}
