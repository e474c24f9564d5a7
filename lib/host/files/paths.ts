/** Paths as text. Nothing here looks at the disk. */

/** An operating system, as Deno names it. */
export type Platform = typeof Deno.build.os;

/**
 * Makes a path absolute. `..` is left for the system to follow, because `link/..` is the parent of
 * where the link leads. The empty path stays empty, and so names nothing.
 */
export function resolvePath(cwd: string, path: string, platform: Platform = Deno.build.os): string {
  if (path === "") return "";
  if (platform === "windows") return resolveWindowsPath(cwd, path);
  if (path.startsWith("/")) return path;
  const relative = path.replace(/^(\.(\/+|$))+/, "");
  return relative === "" ? cwd : cwd.endsWith("/") ? cwd + relative : `${cwd}/${relative}`;
}

function resolveWindowsPath(cwd: string, path: string): string {
  if (/^([a-z]:[\\/]|[\\/]{2})/i.test(path)) return path;
  const root = /^([a-z]:|[\\/]{2}[^\\/]+[\\/][^\\/]+)/i.exec(cwd)?.[0] ?? "";
  if (/^[\\/]/.test(path)) return root + path;
  const drive = /^[a-z]:/i.exec(path)?.[0] ?? "";
  const relative = path.slice(drive.length).replace(/^(\.([\\/]+|$))+/, "");
  const base = drive === "" || drive.toLowerCase() === root.toLowerCase() ? cwd : `${drive}\\`;
  return relative === "" ? base : /[\\/]$/.test(base) ? base + relative : `${base}\\${relative}`;
}

/** A `file:` URL as a path, and any other as it is written. */
export function pathOrAddress(url: URL, platform: Platform = Deno.build.os): string {
  if (url.protocol !== "file:") return url.href;
  const path = decodeURIComponent(url.pathname.replace(/%(?![\da-f]{2})/gi, "%25"));
  if (platform !== "windows") return path;
  return (url.host === "" ? path.slice(1) : `//${url.host}${path}`).replaceAll("/", "\\");
}

/** Cuts a path after its last separator, so that `folder + name` is the path again. */
export function splitPath(
  path: string,
  platform: Platform = Deno.build.os,
): { folder: string; name: string } {
  const backslash = platform === "windows" ? path.lastIndexOf("\\") : -1;
  const cut = Math.max(path.lastIndexOf("/"), backslash) + 1;
  return { folder: path.slice(0, cut), name: path.slice(cut) };
}
