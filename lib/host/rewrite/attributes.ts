import { decodeText } from "../../data/text.ts";
import { cString } from "../posix/c_strings.ts";
import type { Libc } from "../posix/libc.ts";

/** The kernel's bound on a list of attribute names, and on one value. */
const XATTR_MAX = 65536;
/** These vouch for the old content, and the kernel drops or renews them on any write. */
const CONTENT_BOUND = ["security.capability", "security.ima", "security.evm"];

function readAttributes(libc: Libc, path: string): Map<string, string> {
  const buffer = new Uint8Array(XATTR_MAX);
  const take = (size: number): string => decodeText(buffer.subarray(0, Math.max(0, size)));
  const names = take(libc.listxattr(cString(path), buffer, BigInt(XATTR_MAX))).split("\0");
  return new Map(
    names.filter((name) => name !== "" && !CONTENT_BOUND.includes(name)).map((name) => [
      name,
      take(libc.getxattr(cString(path), cString(name), buffer, BigInt(XATTR_MAX))),
    ]),
  );
}

/** Gives `to` just the extended attributes of `from`, access lists among them. Says if it could. */
export function copyAttributes(libc: Libc, from: string, to: string): boolean {
  const { setxattr, removexattr } = libc;
  const wanted = readAttributes(libc, from);
  const present = readAttributes(libc, to);
  return [...new Set([...wanted.keys(), ...present.keys()])].every((name) => {
    const value = wanted.get(name);
    if (value === present.get(name)) return true;
    if (value === undefined) return removexattr(cString(to), cString(name)) === 0;
    const bytes = cString(value);
    return setxattr(cString(to), cString(name), bytes, BigInt(bytes.length - 1), 0) === 0;
  });
}
