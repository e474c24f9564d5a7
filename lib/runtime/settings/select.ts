import type { Settings } from "./config.ts";

export const select = {
  "data-type": {
    description: "The type of the result when it comes from variables, pipes or several files",
    type: "str",
    default: "jsonl",
  },
  "fail-irregular-columns": {
    description: "Fail on a row that has more or fewer cells than there are headings",
    type: "bool",
    default: false,
  },
  "merge-trailing-columns": {
    description:
      "Join a row's extra cells to its last column with spaces, instead of dropping them",
    type: "bool",
    default: true,
  },
  "print-headings": {
    description: "Start the result with its headings",
    type: "bool",
    default: true,
  },
  "table-includes-headings": {
    description: "Take the first row as headings, instead of naming the columns A, B, C",
    type: "bool",
    default: true,
  },
} satisfies Settings;
