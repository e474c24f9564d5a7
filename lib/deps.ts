/**
 * Every outside import, pinned. Specifiers are written in full because an import map is not read
 * when whelk runs from a URL or is imported. Each loads on first use, to keep start-up short.
 */

export const loadParseArgs = (): Promise<typeof import("jsr:@std/cli@1.0.32/parse-args")> =>
  import("jsr:@std/cli@1.0.32/parse-args");
export const loadEnsureDir = (): Promise<typeof import("jsr:@std/fs@1.0.24/ensure-dir")> =>
  import("jsr:@std/fs@1.0.24/ensure-dir");
export const loadToText = (): Promise<typeof import("jsr:@std/streams@1.1.2/to-text")> =>
  import("jsr:@std/streams@1.1.2/to-text");
export const loadRe2js = (): Promise<typeof import("npm:re2js@2.10.0")> =>
  import("npm:re2js@2.10.0");
export const loadDiff = (): Promise<typeof import("npm:diff@9.0.0")> => import("npm:diff@9.0.0");
export const loadPng = (): Promise<typeof import("npm:fast-png@8.0.0")> =>
  import("npm:fast-png@8.0.0");
export const loadTiff = (): Promise<typeof import("npm:utif2@4.1.0")> => import("npm:utif2@4.1.0");
export const loadNodeHttp = (): Promise<typeof import("node:http")> => import("node:http");
export const loadNodeHttps = (): Promise<typeof import("node:https")> => import("node:https");
export const loadNodeDns = (): Promise<typeof import("node:dns/promises")> =>
  import("node:dns/promises");
export const loadNodeDgram = (): Promise<typeof import("node:dgram")> => import("node:dgram");
export const loadInspector = (): Promise<typeof import("node:inspector")> =>
  import("node:inspector");
// These three are for code that cannot wait.
export const nodeProcess = (): typeof import("node:process") => globalThis.process;
export const nodeV8 = (): typeof import("node:v8") => nodeProcess().getBuiltinModule("node:v8");
export const nodeVm = (): typeof import("node:vm") => nodeProcess().getBuiltinModule("node:vm");
export const loadZlib = (): Promise<typeof import("node:zlib")> => import("node:zlib");
export const loadSqlite = (): Promise<typeof import("node:sqlite")> => import("node:sqlite");
/** For the source of a worker, which cannot use these loaders. */
export const SQLITE_SPECIFIER = "node:sqlite";
export const loadBzip2 = (): Promise<{ default: unknown }> =>
  import("npm:unbzip2-stream@1.4.3/lib/bzip2.js");
export const loadQr = (): Promise<typeof import("npm:lean-qr@2.7.4")> =>
  import("npm:lean-qr@2.7.4");
export const loadQrPng = (): Promise<typeof import("npm:lean-qr@2.7.4/extras/node_export")> =>
  import("npm:lean-qr@2.7.4/extras/node_export");
export const loadEntities = (): Promise<typeof import("npm:entities@9.0.0/decode")> =>
  import("npm:entities@9.0.0/decode");
export const loadYaml = (): Promise<typeof import("npm:js-yaml@5.6.0")> =>
  import("npm:js-yaml@5.6.0");
export type { Event as YamlEvent } from "npm:js-yaml@5.6.0";
export const loadToml = (): Promise<typeof import("npm:toml-eslint-parser@1.0.3")> =>
  import("npm:toml-eslint-parser@1.0.3");
export type { AST as Toml } from "npm:toml-eslint-parser@1.0.3";
export const loadXml = (): Promise<typeof import("npm:@rgrove/parse-xml@5.0.0")> =>
  import("npm:@rgrove/parse-xml@5.0.0");
export type { XmlDocument, XmlElement, XmlNode } from "npm:@rgrove/parse-xml@5.0.0";
