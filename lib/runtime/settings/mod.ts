import type { Settings } from "../config.ts";
import { proc } from "./proc.ts";
import { shell } from "./shell.ts";

/** The settings that every shell starts with, by app. */
export const standardSettings: Readonly<Record<string, Settings>> = {
  proc,
  shell,
};
