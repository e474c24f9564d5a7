import type { Settings } from "./config.ts";
import { csv } from "./csv.ts";
import { alter, data, index, json } from "./data.ts";
import { http } from "./http.ts";
import { proc } from "./proc.ts";
import { select } from "./select.ts";
import { open, shell } from "./shell.ts";
import { test } from "./test.ts";

/** The settings that every shell starts with, by app. */
export const standardSettings: Readonly<Record<string, Settings>> = {
  alter,
  csv,
  data,
  index,
  json,
  http,
  open,
  proc,
  select,
  shell,
  test,
};
