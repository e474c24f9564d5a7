import type { Settings } from "./config.ts";

export const alter = {
  "keep-layout": {
    description: "Have `alter` keep the comments, order and spacing of JSON, YAML and TOML",
    type: "bool",
    default: false,
  },
} satisfies Settings;

export const data = {
  "encoding": {
    description: "The encoding of documents and tables that have no byte-order mark",
    type: "str",
    default: "auto",
    options: ["auto", "utf-8", "utf-16le", "utf-16be", "windows-1252"],
  },
} satisfies Settings;

export const index = {
  "silent": {
    description: "Have `[ ]` give nothing for a missing key, rather than fail",
    type: "bool",
    default: false,
  },
} satisfies Settings;

export const json = {
  "allow-comments": {
    description: "Allow comments and trailing commas; until this is set, the file's name decides",
    type: "bool",
    default: false,
  },
} satisfies Settings;
