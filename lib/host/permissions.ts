/** Whether Deno grants a permission in full, with no exceptions. It never prompts. */
export function isGranted(permission: Deno.PermissionDescriptor): boolean {
  const { state, partial } = Deno.permissions.querySync(permission);
  return state === "granted" && !partial;
}

/** Whether Deno grants a permission, if only with exceptions. It never prompts. */
export function isAllowed(permission: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(permission).state === "granted";
}

/** Throws as Deno's own calls do, ahead of Node's, which would hide the cause or crash. */
export function requireNet(host: string): void {
  if (Deno.permissions.requestSync({ name: "net", host }).state === "granted") return;
  throw new Deno.errors.NotCapable(`Requires --allow-net for ${host}`);
}
