/** TCP and UDP, as the two ends of a named pipe. */

import { encodeText } from "../../data/text.ts";
import { loadNodeDgram, loadNodeDns } from "../../deps.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { BrokenPipe, type Input, type Output } from "../../streams/io.ts";
import { pullInput } from "../../streams/read.ts";
import type { Spool } from "../../streams/spool.ts";
import { fileError, tryTo } from "../errors.ts";
import { writeAll } from "../files/system.ts";
import { requireNet } from "../permissions.ts";

/** A conversation with one peer. */
export interface Socket {
  readonly input: Input;
  readonly output: Output;
  /** Ends the input, too. Safe to repeat. */
  close(): void;
}

/** Whether to call the address, or to wait there for a caller. */
export type Role = "dial" | "listen";

const READ_SIZE = 64 * 1024;
/** The most that one UDP datagram carries. */
const MAX_DATAGRAM = 65507;

/** Reads `HOST:PORT`. With no host it is this machine, so that listening is private by default. */
function parseAddress(address: string): { hostname: string; port: number } {
  const [, bracketed, plain, port] = /^(?:\[(.+)\]|([^:]*)):(\d+)$/.exec(address) ?? [];
  if (port === undefined || Number(port) > 65535) {
    throw new ShellError(`\`${address}\` is not an address`, { hint: "write it as HOST:PORT" });
  }
  return { hostname: bracketed ?? (plain || "127.0.0.1"), port: Number(port) };
}

/** Connects, or starts to listen for one connection, which reads and writes then wait for. */
export async function openTcp(role: Role, address: string, signal: AbortSignal): Promise<Socket> {
  const options = parseAddress(address);
  let listener: Deno.Listener | undefined;
  let connected: Promise<Deno.Conn>;
  try {
    listener = role === "listen" ? Deno.listen(options) : undefined;
    connected = listener?.accept() ?? Promise.resolve(await Deno.connect({ ...options, signal }));
  } catch (error) {
    signal.throwIfAborted();
    throw fileError(role, address, error);
  }
  const stopListening = (): boolean => tryTo(() => listener?.close());
  connected.then(stopListening, stopListening);
  let closed = false;
  const input = pullInput(async () => {
    try {
      const buffer = new Uint8Array(READ_SIZE);
      const count = await (await connected).read(buffer);
      return count === null ? null : buffer.slice(0, count);
    } catch (error) {
      if (closed) return null;
      throw fileError("read from", address, error);
    }
  });
  const output: Output = {
    setType(): void {},
    async write(data): Promise<void> {
      try {
        await writeAll(await connected, typeof data === "string" ? encodeText(data) : data);
      } catch (error) {
        throw closed ? new BrokenPipe(output) : fileError("write to", address, error);
      }
    },
  };
  return {
    input,
    output,
    close(): void {
      closed = true;
      stopListening();
      connected.then((connection) => tryTo(() => connection.close()), () => {});
    },
  };
}

/** Node's sockets crash on an address that Deno forbids, so it is looked up and checked first. */
async function permittedHost(role: Role, hostname: string, port: number): Promise<string> {
  const family = hostname.includes(":") ? 6 : 4;
  const check = (host: string, port: number): void =>
    requireNet(family === 6 ? `[${host}]:${port}` : `${host}:${port}`);
  check(hostname, port);
  const { address } = await (await loadNodeDns()).lookup(hostname, family);
  check(address, port);
  // A caller is given some port on every interface, which Deno counts as listening there.
  if (role === "dial") check(family === 6 ? "::" : "0.0.0.0", 0);
  return address;
}

/** Sends each write as a datagram: to the address, or when listening, to the latest sender. */
export async function openUdp(role: Role, address: string, received: Spool): Promise<Socket> {
  const { hostname, port } = parseAddress(address);
  const host = await permittedHost(role, hostname, port).catch((error) => {
    throw fileError(role, address, error);
  });
  const socket = (await loadNodeDgram()).createSocket(host.includes(":") ? "udp6" : "udp4");
  let peer: { address: string; port: number } | undefined;
  const close = (): void => {
    tryTo(() => socket.close());
    received.close();
  };
  socket.on("message", (bytes, sender) => {
    if (role === "listen") peer = sender;
    if (!tryTo(() => received.write(new Uint8Array(bytes)))) close();
  });
  await new Promise<void>((resolve, reject) => {
    socket.on("error", reject).on(role === "listen" ? "listening" : "connect", resolve);
    if (role === "listen") socket.bind(port, host);
    else socket.connect(port, host);
  }).catch((error) => {
    close();
    throw fileError(role, address, error);
  });
  const send = (bytes: Uint8Array): Promise<void> =>
    new Promise((resolve, reject) => {
      const sent = (error: Error | null): void => error ? reject(error) : resolve();
      if (role === "dial") socket.send(bytes, sent);
      else if (peer !== undefined) socket.send(bytes, peer.port, peer.address, sent);
      else reject(new Error("nobody has sent anything to answer"));
    });
  const output: Output = {
    setType(): void {},
    async write(data): Promise<void> {
      const bytes = typeof data === "string" ? encodeText(data) : data;
      for (let at = 0; at < bytes.length; at += MAX_DATAGRAM) {
        await send(bytes.subarray(at, at + MAX_DATAGRAM)).catch((error) => {
          throw fileError("write to", address, error);
        });
      }
    },
  };
  return { input: received.input, output, close };
}
