import type { Settings } from "./config.ts";

export const proc = {
  "strict-vars": {
    description: "Fail a command that reads a variable that is not set",
    type: "bool",
    default: true,
  },
  "strict-arrays": {
    description: "Fail a command that spreads an empty list with @",
    type: "bool",
    default: true,
  },
  "strict-types": {
    description: "Fail an expression whose operands differ in type, instead of converting them",
    type: "bool",
    default: false,
  },
  "echo": {
    description: "Show each command on stderr before it runs",
    type: "bool",
    default: false,
  },
  "echo-tmux": {
    description: "Name the tmux window after each command that runs",
    type: "bool",
    default: false,
  },
  "force-tty": {
    description: "Give programs the shell's own stdout, even inside a pipeline",
    type: "bool",
    default: false,
  },
} satisfies Settings;
