import type { Settings } from "./config.ts";

export const test = {
  "enabled": {
    description: "Check `<test_NAME>` and run `<state_NAME>` redirects",
    type: "bool",
    default: false,
    global: true,
  },
  "auto-report": {
    description: "Show each inline result at once, instead of keeping it for `test report`",
    type: "bool",
    default: true,
    global: true,
  },
  "verbose": {
    description: "Also report each expectation that was met",
    type: "bool",
    default: false,
    global: true,
  },
  "report-format": {
    description: "How reports are written",
    type: "str",
    default: "table",
    options: ["table", "json", "csv"],
  },
  "report-pipe": {
    description: "The named pipe that inline results go to; stderr if this is empty",
    type: "str",
    default: "",
  },
  "crop-message": {
    description: "The most characters of a message in a table; 0 for all of them",
    type: "int",
    default: 0,
  },
} satisfies Settings;
