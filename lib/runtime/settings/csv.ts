import type { Settings } from "./config.ts";

export const csv = {
  "separator": {
    description: "The character between fields; until this is set, it is detected when reading",
    type: "str",
    default: ",",
  },
  "comment": {
    description: "What starts a comment; once this is set, every line that starts so is one",
    type: "str",
    default: "#",
  },
  "left-trim": {
    description: "Drop the spaces before a field",
    type: "bool",
    default: true,
  },
  "skip-lines": {
    description: "The number of lines above the header; -1 detects a title",
    type: "int",
    default: -1,
  },
} satisfies Settings;
