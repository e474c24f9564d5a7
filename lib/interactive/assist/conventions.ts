/** How well-known programs lay out their parameters: for completion, hints and previews alike. */

/** A command's name and its parameters. */
export interface Words {
  readonly name: string;
  readonly params: readonly string[];
}

/** The letters of the flags that take the next parameter as their value. */
const VALUE_FLAGS: ReadonlyMap<string, string> = new Map(Object.entries({
  doas: "Cu",
  env: "CSu",
  git: "Cc",
  make: "CfIoW",
  nice: "n",
  sftp: "BbcDFiJloPRSs",
  ssh: "BbcDEeFIiJLlmOoPpQRSWw",
  strace: "Eeopsu",
  sudo: "CDghpRrTtUu",
  time: "fo",
  timeout: "ks",
  watch: "nq",
  xargs: "adEILnPs",
}));

/** Commands that run the command that follows their own flags. */
const WRAPPERS = /^(sudo|doas|exec|time|timeout|env|nohup|nice|xargs|watch|strace)$/;
/** What a wrapper may take before the command: `NAME=value`, or a duration. */
const WRAPPER_SETTING = /=|^[\d.]+[smhd]?$/;
/** Programs with a manual page for each of their commands, such as `git-commit`. */
const HAS_PAGES = /^(git|cargo|docker|podman|npm|gh)$/;

/** Whether the word after `params` is the value of a flag. */
export function awaitsValue({ name, params }: Words): boolean {
  return takesValue(name, params.at(-1));
}

/** The parameters that are neither flags nor their values. */
export function operandsOf(words: Words): string[] {
  return words.params.filter((_, at) => isOperand(words, at));
}

/** What follows a flag, if it is there. */
export function flagValue(params: readonly string[], flag: string): string | undefined {
  return params.includes(flag) ? params[params.indexOf(flag) + 1] : undefined;
}

export function isWrapper(name: string): boolean {
  return WRAPPERS.test(name);
}

/** The command that a wrapper such as `sudo` is given, if it has been given one yet. */
export function wrapped(words: Words): Words | undefined {
  const { name, params } = words;
  const isCommand = (param: string, at: number): boolean =>
    isOperand(words, at) && !WRAPPER_SETTING.test(param);
  const at = isWrapper(name) ? params.findIndex(isCommand) : -1;
  return at === -1 ? undefined : { name: params[at], params: params.slice(at + 1) };
}

/** The command that does the work, inside any wrappers. */
export function innermost(words: Words): Words {
  const inner = wrapped(words);
  return inner === undefined ? words : innermost(inner);
}

/** The manual pages that may be about a command, best first. `./install` is not install(1). */
export function pagesOf(words: Words): string[] {
  const { name } = words;
  if (name.includes("/") && name[0] !== "/") return [];
  const [command] = HAS_PAGES.test(name) ? operandsOf(words) : [];
  return command === undefined ? [name] : [`${name}-${command}`, name];
}

function isOperand({ name, params }: Words, at: number): boolean {
  return params[at][0] !== "-" && !takesValue(name, params[at - 1]);
}

function takesValue(name: string, flag: string = ""): boolean {
  return /^-\w$/.test(flag) && (VALUE_FLAGS.get(name) ?? "").includes(flag[1]);
}
