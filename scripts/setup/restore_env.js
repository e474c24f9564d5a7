// Undoes the settings that scripts/whelk made for Deno, which has read them by now. This is
// JavaScript because Deno does not run TypeScript from under node_modules.

for (const name of ["DENO_DIR", "DENO_NO_UPDATE_CHECK", "DENO_DISABLE_NODE_SHIM"]) {
  // Either "=" and the value, or empty if there was none.
  const outer = Deno.env.get(`WHELK_OUTER_${name}`);
  Deno.env.delete(`WHELK_OUTER_${name}`);
  if (outer) Deno.env.set(name, outer.slice(1));
  else Deno.env.delete(name);
}
