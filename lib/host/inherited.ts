/** What a new shell takes from the host process, as far as Deno's permissions allow. */

import { decodeText } from "../data/text.ts";
import { Environment } from "./environment.ts";
import { tryTo } from "./errors.ts";
import { isAllowed, isGranted } from "./permissions.ts";

function mayRead(variable?: string): boolean {
  return isAllowed({ name: "env", variable });
}

/** The working folder, or `.` where that may not be asked for or has been removed. */
export function inheritedFolder(): string {
  try {
    return Deno.cwd();
  } catch {
    return ".";
  }
}

/** A copy of the environment variables that may be read. */
export function inheritedEnvironment(): Environment {
  if (!mayRead()) return new PermittedEnvironment();
  return new Environment([...variablesNotInUtf8(), ...Object.entries(Deno.env.toObject())]);
}

/** `Deno.env` leaves these out, though programs should still get them. Linux has them in /proc. */
function variablesNotInUtf8(): [string, string][] {
  if (Deno.build.os !== "linux" || !isGranted({ name: "read" }) || !isGranted({ name: "env" })) {
    return [];
  }
  let all = "";
  tryTo(() => all = decodeText(Deno.readFileSync("/proc/self/environ")));
  return all.split("\0").filter((entry) => !entry.isWellFormed()).map((entry) => {
    const [name, ...value] = entry.split("=");
    return [name, value.join("=")];
  });
}

/** For an error about a missing variable, where the host's might only be hidden. */
export function environmentNote(env: Environment): string | undefined {
  if (!(env instanceof PermittedEnvironment)) return undefined;
  return "whelk was started without the --allow-env permission for the whole environment";
}

/** Variables that programs count on, whether or not a script names them. */
const USUAL = ["PATH", "HOME", "USER", "TMPDIR", "LANG", "LC_ALL", "TZ", "TERM", "SystemRoot"];

/** Under `--allow-env=A,B` Deno cannot list the variables, so each is copied when first named. */
class PermittedEnvironment extends Environment {
  readonly #named = new Set<string>();

  constructor() {
    super();
    for (const name of USUAL) this.get(name);
  }

  override get(name: string): string | undefined {
    if (!this.#named.has(name) && !this.has(name) && /^\w+$/.test(name) && mayRead(name)) {
      const value = Deno.env.get(name);
      if (value !== undefined) this.set(name, value);
    }
    this.#named.add(name);
    return super.get(name);
  }

  override delete(name: string): boolean {
    this.#named.add(name);
    return super.delete(name);
  }
}
