import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { promisify } from "node:util";
import { startValkey } from "@cache/core/testing/valkey-server";
import { afterAll, beforeAll, onTestFinished, vi } from "vitest";

/** For tests that are not about time, on a machine that may be loaded. */
export const PATIENT = 20_000;

export const key = (entity, bucket = 1) => ({ entity, bucket });
export const range = (length) => Array.from({ length }, (_, i) => i);
export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });
export const failureOf = (call) =>
  call.then(
    (value) => Promise.reject(new Error(`resolved to ${value}`)),
    (error) => error,
  );

export function closing(thing) {
  onTestFinished(() => thing.close());
  return thing;
}

/** Makes caches that share a key prefix of their own, and are closed when the test ends. */
export function opener(base) {
  const keyPrefix = `t-${randomUUID()}`;
  const open = (Class, options = {}) =>
    closing(new Class({ keyPrefix, timeout: PATIENT, ...base, ...options }));
  return Object.assign(open, { keyPrefix });
}

/** Servers for all the tests of a block. */
export function shared(start) {
  const holder = { current: undefined };
  beforeAll(async () => {
    holder.current = await start();
  });
  afterAll(() => holder.current?.stop());
  return () => holder.current;
}

/** A server that the test may break. */
export async function ownServer(options) {
  const server = await startValkey(options);
  onTestFinished(() => server.stop());
  return server;
}

/** Runs a module against the built package, and resolves to what it prints. */
export async function runScript(code) {
  const args = ["--input-type=module", "--eval", code];
  return (await promisify(execFile)(process.execPath, args, { timeout: 40_000 })).stdout.trim();
}

/** A TCP relay to a real server, which can be slow, lose replies or cut its connections. */
export async function relayTo(server) {
  const sockets = new Set();
  const listener = createServer((near) => {
    if (relay.blocked) return void near.destroy();
    const far = connect(relay.server.port, "127.0.0.1");
    for (const [socket, other] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(socket.setNoDelay());
      socket.on("error", () => {}).on("close", () => other.destroy());
    }
    relay.connections++;
    const forward = () =>
      near.on("data", (data) => (relay.refuses(data) ? near.destroy() : far.write(data)));
    if (relay.handshake > 0) setTimeout(forward, relay.handshake);
    else forward();
    far.on("data", (data) => relay.deaf || near.write(data));
  }).listen(0, "127.0.0.1");
  await once(listener, "listening");
  const relay = {
    url: `valkey://127.0.0.1:${listener.address().port}`,
    /** Where new connections go. */
    server,
    blocked: false,
    deaf: false,
    /** Milliseconds for which a new connection gets nothing through. */
    handshake: 0,
    /** Whether to hang up on these bytes from a client. */
    refuses: () => false,
    connections: 0,
    cut() {
      for (const socket of sockets) socket.destroy();
    },
  };
  onTestFinished(() => {
    relay.cut();
    listener.close();
  });
  return relay;
}
