import { loadParseArgs } from "../deps.ts";
import { ShellError } from "../diagnostics/error.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import type { RunMode } from "../runtime/schedule/mode.ts";

export const USAGE_STATUS = 2;

const MODES = ["try", "trypipe", "tryerr", "trypipeerr"] as const;
const SWITCHES = [
  ...MODES,
  ...["help", "version", "check", "execute", "interactive", "login", "load-modules"],
  ...["run-tests", "echo", "debug", "quiet"],
  // Murex has these, and they mean nothing here.
  ...["ignore-whatsnew", "setsid"],
] as const;
const SHORT = { h: "help", v: "version", i: "interactive", l: "login" };

export const HELP = `whelk: a typed shell that runs Murex scripts

usage: whelk [FLAGS]                     start the prompt, or run the script on stdin
       whelk [FLAGS] FILE [ARG...]       run a script
       whelk [FLAGS] -c CODE [ARG...]    run some code
       whelk [FLAGS] --execute ARG...    run one command, whose words are not parsed
       whelk --check FILE...             report syntax errors and bash habits, and run nothing

  --try, --trypipe, --tryerr, --trypipeerr
                     run the script under that scheduler
  -i, --interactive  go on to the prompt afterwards
  -l, --login        be a login shell
  --load-modules     load the profile and modules before a script
  --run-tests        run the script, then every test that is defined
  --echo             show each command before it runs
  --debug            show the internal cause of each error
  --quiet            start the prompt without messages
  -h, --help         show this
  -v, --version      show the version

In the shell, \`help\` lists the builtins and \`help NAME\` explains one.
`;

/** The command line, understood. */
export interface Options {
  readonly switches: ReadonlySet<typeof SWITCHES[number]>;
  readonly mode?: RunMode;
  readonly code?: string;
  /** What follows the flags, exactly as given. */
  readonly operands: readonly string[];
}

export async function parseOptions(args: readonly string[]): Promise<Options> {
  const { flags, operands } = splitAtOperands(args);
  if (flags.length === 0) return { switches: new Set(), operands };
  const { parseArgs } = await loadParseArgs();
  const parsed = parseArgs(flags, {
    boolean: [...SWITCHES],
    string: ["code"],
    alias: SHORT,
    unknown(flag: string): never {
      const hint = didYouMean(flag, SWITCHES.map((name) => `--${name}`)) ?? "try `whelk --help`";
      throw new ShellError(`no flag named \`${flag}\``, { hint, status: USAGE_STATUS });
    },
  });
  const switches = new Set(SWITCHES.filter((name) => parsed[name]));
  return { switches, mode: MODES.find((mode) => switches.has(mode)), code: parsed.code, operands };
}

/** The script's own arguments must not go through a flag parser, which would change some. */
function splitAtOperands(args: readonly string[]): { flags: string[]; operands: string[] } {
  const flags: string[] = [];
  const operands = [...args];
  while (/^-./.test(operands[0] ?? "")) {
    const flag = operands.shift()!;
    if (flag === "--") break;
    if (/^-[il]*c$/.test(flag)) {
      const code = operands.shift();
      if (code === undefined) {
        throw new ShellError("`-c` needs some code", { status: USAGE_STATUS });
      }
      flags.push(...[...flag.slice(1, -1)].map((letter) => `-${letter}`), `--code=${code || " "}`);
      if (!SWITCHES.some((name) => operands[0] === `--${name}`)) break;
    } else flags.push(SWITCHES.some((name) => flag === `-${name}`) ? `-${flag}` : flag);
  }
  return { flags, operands };
}
