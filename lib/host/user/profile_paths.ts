/** Where the user's own files are. */

import { resolvePath } from "../files/paths.ts";
import { denoFileSystem, statIfAny } from "../files/system.ts";

/** Absolute paths. A path is missing when there is neither a home folder nor a variable for it. */
export interface ProfilePaths {
  readonly preload?: string;
  readonly modules?: string;
  readonly profile?: string;
  readonly history?: string;
}

/** Murex's variables win, with the names of Murex's files; else the XDG folders are used. */
export function profilePaths(env: ReadonlyMap<string, string>, cwd: string): ProfilePaths {
  const home = env.get("HOME") || env.get("USERPROFILE");
  const xdg = (variable: string, usual: string, name: string): string | undefined => {
    const chosen = env.get(variable) ?? "";
    // The XDG specification says to ignore a relative path.
    const isAbsolute = chosen !== "" && resolvePath(cwd, chosen) === chosen;
    const base = isAbsolute ? chosen : home && resolvePath(home, usual);
    return base ? resolvePath(base, `whelk/${name}`) : undefined;
  };
  const murex = (name: string): string | undefined => {
    const own = resolvePath(cwd, env.get(`MUREX_${name.toUpperCase()}`) ?? "");
    const isFolder = own !== "" && name !== "modules" &&
      (/[\\/]$/.test(own) || statIfAny(denoFileSystem, own)?.isDirectory);
    if (own !== "") return isFolder ? resolvePath(own, `.murex_${name}`) : own;
    const folder = resolvePath(cwd, env.get("MUREX_CONFIG_DIR") ?? "");
    return folder ? resolvePath(folder, name) : undefined;
  };
  return {
    preload: murex("preload") ?? xdg("XDG_CONFIG_HOME", ".config", "preload.mx"),
    modules: murex("modules") ?? xdg("XDG_CONFIG_HOME", ".config", "modules"),
    profile: murex("profile") ?? xdg("XDG_CONFIG_HOME", ".config", "profile.mx"),
    history: murex("history") ?? xdg("XDG_STATE_HOME", ".local/state", "history.jsonl"),
  };
}
