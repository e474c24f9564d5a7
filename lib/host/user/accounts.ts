/** Users and the machine. Each answer is undefined where it is unknown, or not ours to ask. */

import { isAllowed } from "../permissions.ts";

interface Account {
  readonly name: string;
  readonly uid: number;
  readonly home: string;
}

/** The home folder of a user. */
export function homeOf(user: string): string | undefined {
  const home = accounts().find(({ name }) => name === user)?.home;
  if (home !== undefined || Deno.build.os !== "darwin" || !/^\w[\w.-]*$/.test(user)) return home;
  // macOS lists only its own accounts in /etc/passwd.
  return ifAllowed({ name: "read", path: "/Users" }, () => Deno.realPathSync(`/Users/${user}`));
}

/** The name of the user that the process runs as. */
export function userName(env: ReadonlyMap<string, string>): string | undefined {
  const ownId = ifAllowed({ name: "sys", kind: "uid" }, Deno.uid);
  return accounts().find(({ uid }) => uid === ownId)?.name ?? env.get("USER") ??
    env.get("USERNAME");
}

/** The name of the machine. */
export function hostName(): string | undefined {
  return ifAllowed({ name: "sys", kind: "hostname" }, Deno.hostname);
}

function accounts(): Account[] {
  const path = "/etc/passwd";
  const text = ifAllowed({ name: "read", path }, () => Deno.readTextFileSync(path)) ?? "";
  return text.split("\n")
    .map((line) => line.split(":"))
    .filter((fields) => fields.length >= 7)
    .map(([name, , uid, , , home]) => ({ name, uid: Number(uid), home }));
}

function ifAllowed<T>(permission: Deno.PermissionDescriptor, ask: () => T): T | undefined {
  try {
    return isAllowed(permission) ? ask() : undefined;
  } catch {
    return undefined;
  }
}
