/** Every outside import of the tests, pinned. */

export * from "jsr:@std/assert@1.0.19";
export { walk } from "jsr:@std/fs@1.0.24/walk";
export * as fc from "npm:fast-check@5.0.1";
export { dirname, join, relative } from "node:path";
export { fileURLToPath } from "node:url";
export const loadXterm = () => import("npm:@xterm/headless@6.0.0");
export const loadXtermUnicode = () => import("npm:@xterm/addon-unicode11@0.9.0");
export const loadStringWidth = () => import("npm:string-width@9.0.0");
export const loadQrReader = () => import("npm:jsqr@1.4.0");
