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

FILE may be \`-\`, for stdin.

  --try, --trypipe, --tryerr, --trypipeerr
                     run the script under that scheduler
  -i, --interactive  go on to the prompt afterwards
  -l, --login        be a login shell, which loads the profile
  --load-modules     load the profile and modules before a script
  --run-tests        run the script, then every test that is defined
  --echo             show each command before it runs
  --debug            show the internal cause of each error
  --quiet            start the prompt without messages
  -h, --help         show this
  -v, --version      show the version

In the shell, \`help\` lists the builtins and \`help NAME\` explains one.
`;

type Switch = typeof SWITCHES[number];

/** The command line, understood. */
export interface Options {
  /** All of it, as given. */
  readonly args: readonly string[];
  readonly switches: ReadonlySet<Switch>;
  readonly mode?: RunMode;
  readonly code?: string;
  /** What follows the flags, exactly as given. */
  readonly operands: readonly string[];
}

/** `-c`, alone or grouped as other programs write it for a shell: `-lc`, `-cil`. */
const CODE_FLAG = /^-[il]*c[il]*$/;
const CODE_PREFIX = "--code=";
/** What such programs may put between `-c` and the code. */
const BEFORE_CODE = /^(--|-[il]+)$/;

export async function parseOptions(args: readonly string[]): Promise<Options> {
  const { flags, code, operands } = splitAtOperands(args);
  const switches = new Set(flags.length === 0 ? [] : await parseSwitches(flags));
  return { args, switches, mode: MODES.find((mode) => switches.has(mode)), code, operands };
}

async function parseSwitches(flags: readonly string[]): Promise<Switch[]> {
  const { parseArgs } = await loadParseArgs();
  const parsed = parseArgs(flags, {
    boolean: [...SWITCHES],
    alias: SHORT,
    unknown(flag: string): never {
      const hint = didYouMean(flag, SWITCHES.map((name) => `--${name}`)) ?? "try `whelk --help`";
      throw new ShellError(`no flag named \`${flag}\``, { hint, status: USAGE_STATUS });
    },
  });
  return SWITCHES.filter((name) => parsed[name]);
}

/** The code and its arguments must not go through a flag parser, which would change some. */
function splitAtOperands(
  args: readonly string[],
): { flags: string[]; code?: string; operands: string[] } {
  const flags: string[] = [];
  const operands = [...args];
  let code: string | undefined;
  while (/^-./.test(operands[0] ?? "")) {
    const flag = operands.shift()!;
    if (flag === "--") break;
    if (flag.startsWith(CODE_PREFIX)) {
      code = flag.slice(CODE_PREFIX.length);
      continue;
    }
    if (!CODE_FLAG.test(flag)) {
      flags.push(longForm(flag) ?? flag);
      continue;
    }
    const shorts = [flag.replace("c", "")];
    while (BEFORE_CODE.test(operands[0] ?? "")) shorts.push(operands.shift()!);
    flags.push(...shorts.filter((short) => !short.endsWith("-")));
    code = operands.shift();
    if (code === undefined) throw new ShellError("`-c` needs some code", { status: USAGE_STATUS });
    // Murex takes flags after the code too. With one dash, a word there is the script's own.
    if (!SWITCHES.some((name) => operands[0] === `--${name}`)) break;
  }
  return { flags, code, operands };
}

/** As in Murex, a long flag may have one dash. */
function longForm(word: string): string | undefined {
  const name = SWITCHES.find((name) => word === `-${name}` || word === `--${name}`);
  return name && `--${name}`;
}
