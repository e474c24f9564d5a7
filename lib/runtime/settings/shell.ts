import type { Settings } from "../config.ts";

export const shell = {
  "color": {
    description: "Use colour in messages and in constants such as {RED}",
    type: "bool",
    default: true,
    global: true,
  },
} satisfies Settings;
