/** Extended attributes and access lists, on Linux and macOS. */

import { decodeText } from "../../data/text.ts";
import { cString } from "../posix/c_strings.ts";
import type { Libc } from "../posix/libc.ts";
import { C, IS_DARWIN } from "../posix/signatures.ts";

type Bytes = Uint8Array<ArrayBuffer>;

/** The system drops or renews these by itself: they tell of the old content, or of its writer. */
const SYSTEM_KEPT = [
  "security.capability",
  "security.ima",
  "security.evm",
  "com.apple.macl",
  "com.apple.provenance",
];

/** Gives `to` just the extended attributes and the access list of `from`. Says if it could. */
export function copyAttributes(libc: Libc, from: string, to: string): boolean {
  const [source, target] = [cString(from), cString(to)];
  const [wanted, present] = [namesOf(libc, source), namesOf(libc, target)];
  if (wanted === undefined || present === undefined) return false;
  const remove = (name: string): boolean => libc.removexattr(target, cString(name), 0) === 0;
  const copy = (name: string): boolean => {
    const value = valueOf(libc, source, name);
    if (value === undefined) return false;
    // A label that is right already may be one that we are not allowed to set.
    if (present.includes(name) && isEqual(value, valueOf(libc, target, name))) return true;
    return libc.setxattr(target, cString(name), value, BigInt(value.length), 0, 0) === 0;
  };
  return present.filter((name) => !wanted.includes(name)).every(remove) && wanted.every(copy) &&
    (!IS_DARWIN || darwinAccessList(libc, source) === darwinAccessList(libc, target));
}

function namesOf(libc: Libc, path: Bytes): string[] | undefined {
  const list = readSized((buffer, size) => libc.listxattr(path, buffer, size, 0));
  if (list === undefined) return libc.errno() === C.ENOTSUP ? [] : undefined;
  return decodeText(list).split("\0").filter((name) => name !== "" && !SYSTEM_KEPT.includes(name));
}

function valueOf(libc: Libc, path: Bytes, name: string): Bytes | undefined {
  return readSized((buffer, size) => libc.getxattr(path, cString(name), buffer, size, 0, 0));
}

/** Asks for the size, and then for that many bytes. Gives nothing if either call fails. */
function readSized(call: (buffer: Bytes | null, size: bigint) => number): Bytes | undefined {
  const size = call(null, 0n);
  if (size < 0) return undefined;
  const buffer = new Uint8Array(size);
  return size === 0 || call(buffer, BigInt(size)) === size ? buffer : undefined;
}

function isEqual(a: Bytes, b?: Bytes): boolean {
  return a.length === b?.length && a.every((byte, at) => byte === b[at]);
}

/**
 * On macOS the list is no attribute. It is compared and not copied, because an entry that denies
 * deleting would leave the temporary file stuck.
 */
function darwinAccessList(libc: Libc, path: Bytes): string | undefined {
  const list = libc.acl_get_file(path, C.ACL_TYPE_EXTENDED);
  if (list === null) return undefined;
  const text = libc.acl_to_text(list, null);
  const copy = text === null ? "" : Deno.UnsafePointerView.getCString(text);
  for (const pointer of [text, list]) libc.acl_free(pointer);
  return copy;
}
