/** What a new shell takes from the host process, as far as Deno's permissions allow. */

function isAllowed(permission: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(permission).state === "granted";
}

/** The working folder, or `.` where that may not be asked for or has been removed. */
export function inheritedFolder(): string {
  try {
    return Deno.cwd();
  } catch {
    return ".";
  }
}

/** The environment variables that may be read. */
export function inheritedEnvironment(): [string, string][] {
  if (isAllowed({ name: "env" })) return Object.entries(Deno.env.toObject());
  return [];
}
