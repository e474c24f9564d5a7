/** The real whelk at its prompt, in a home folder of its own. */

import { dirname, join } from "../deps.ts";
import { hasPrograms, ROOT } from "../harness/process.ts";
import { KEYS, Screen } from "./screen.ts";

/** whelk turns bracketed paste on each time that it shows a prompt. */
const PROMPT_MARK = "\x1b[?2004h";

export interface ShellOptions {
  /** Files to make first, by their paths from the home folder, which is where the shell starts. */
  files?: Record<string, string>;
  /** The text of the user's profile. */
  profile?: string;
  /** `{home}` in a value stands for the home folder. */
  env?: Record<string, string>;
  args?: string[];
  columns?: number;
  rows?: number;
  /** The home folder of another shell, to share. */
  home?: string;
}

export class ShellScreen extends Screen {
  constructor(readonly home: string, readonly options: ShellOptions) {
    super({
      command: [join(ROOT, "scripts/whelk"), ...options.args ?? []],
      cwd: home,
      env: {
        HOME: home,
        PATH: `${dirname(Deno.execPath())}:${Deno.env.get("PATH")}`,
        TERM: "xterm-256color",
        LANG: "C.UTF-8",
        ...JSON.parse(JSON.stringify(options.env ?? {}).replaceAll("{home}", home)),
      },
      columns: options.columns ?? 80,
      rows: options.rows ?? 24,
    });
  }

  /** How many prompts have been shown. */
  get prompts(): number {
    return this.raw.split(PROMPT_MARK).length - 1;
  }

  /** Types keys and waits for the prompt that follows them. */
  async toPrompt(...keys: string[]): Promise<void> {
    const before = this.prompts;
    this.type(...keys);
    await this.waitFor(() => this.prompts > before);
  }

  /** Enters a line and waits until it has run. */
  run(line: string): Promise<void> {
    return this.toPrompt(line, KEYS.enter);
  }

  override async [Symbol.asyncDispose](): Promise<void> {
    await super[Symbol.asyncDispose]();
    if (this.options.home === undefined) await Deno.remove(this.home, { recursive: true });
  }
}

/** Starts whelk without waiting for its prompt. */
export function launchShell(options: ShellOptions = {}): ShellScreen {
  const home = options.home ?? Deno.realPathSync(Deno.makeTempDirSync({ prefix: "whelk-" }));
  const files = { ...options.files };
  if (options.profile !== undefined) files[".config/whelk/profile.mx"] = options.profile;
  for (const [path, text] of Object.entries(files)) {
    Deno.mkdirSync(dirname(join(home, path)), { recursive: true });
    Deno.writeTextFileSync(join(home, path), text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
  return new ShellScreen(home, options);
}

/** Starts whelk and waits for its first prompt. */
export async function startShell(options: ShellOptions = {}): Promise<ShellScreen> {
  const shell = launchShell(options);
  await shell.toPrompt();
  return shell;
}

/** Windows has no pseudo-terminals of this kind. */
export function terminalTest(name: string, fn: () => Promise<void>, ...needs: string[]): void {
  Deno.test({ name, ignore: !hasPrograms("sh", ...needs), fn });
}
