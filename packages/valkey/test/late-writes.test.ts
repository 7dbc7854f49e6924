import { once } from "node:events";
import { connect, createServer } from "node:net";
import { hasValkey } from "@cache/core/testing/valkey-server";
import { EngineCache } from "@cache/engine-ttl";
import { describe, expect, it, onTestFinished } from "vitest";
import { ValkeyStore } from "../src/index.ts";
import { closing, eventually, failureOf, opener, ownServer } from "./fixture.ts";

/** A proxy that can hold back what its present clients send, and deliver it after they have gone. */
async function slowProxy(server) {
  const pairs = [];
  const listener = createServer((near) => {
    const pair = { near, far: connect(server.port, "127.0.0.1"), held: undefined };
    pairs.push(pair);
    near.on("data", (data) => (pair.held ? pair.held.push(data) : pair.far.write(data)));
    pair.far.on("data", (data) => near.write(data));
    for (const socket of [near, pair.far]) socket.on("error", () => {});
  }).listen(0, "127.0.0.1");
  await once(listener, "listening");
  onTestFinished(() => {
    for (const { near, far } of pairs) for (const socket of [near, far]) socket.destroy();
    listener.close();
  });
  return {
    url: `valkey://127.0.0.1:${listener.address().port}`,
    hold: () => pairs.map((pair) => Object.assign(pair, { held: [] })),
    cut: () => pairs.map(({ near }) => near.destroy()),
    /** Resolves when the server has run what was held. With `first`, only the first chunk arrives. */
    async deliver(first = false) {
      for (const pair of pairs.filter(({ held }) => held?.length)) {
        const chunks = first ? pair.held.slice(0, 1) : pair.held;
        pair.held = undefined;
        pair.far.write(Buffer.concat(chunks));
        await once(pair.far, "data");
      }
    },
  };
}

describe.runIf(hasValkey())("a write that timed out", () => {
  async function setup() {
    const server = await ownServer();
    const proxy = await slowProxy(server);
    const open = opener({ url: server.url });
    const store = open(ValkeyStore, { url: proxy.url, timeout: 300 });
    await eventually(() => store.set("warm", 1));
    return { proxy, store, other: open(ValkeyStore) };
  }

  it.each([
    ["delete", (store) => store.delete("k"), undefined],
    ["clear", (store) => store.clear(), undefined],
    ["set", (store) => store.set("k", "new"), "new"],
  ])("does not undo a %s over a new connection", async (_, change, held) => {
    const { proxy, store, other } = await setup();
    proxy.hold();
    expect(await failureOf(store.set("k", "old"))).toMatchObject({ outcome: "unknown" });
    proxy.cut();
    await eventually(() => change(store));
    await proxy.deliver(true);
    expect(await other.get("k")).toBe(held);
  });

  it("does not undo another instance's invalidation", async () => {
    const { proxy, store, other } = await setup();
    const [writer, invalidator] = [store, other].map((each) =>
      closing(new EngineCache({ store: each, storeTimeout: 20_000, timeout: 20_000 })),
    );
    proxy.hold();
    expect(await writer.set("e", "h", "old")).toBe(false);
    await invalidator.invalidate("e");
    await eventually(() => expect(store.stats().timeouts).toBeGreaterThan(1));
    await proxy.deliver();
    expect(await invalidator.get("e", "h")).toBeUndefined();
  });
});

it.runIf(hasValkey())(
  "writes with a plain SET, and in order, where there is no scripting",
  async () => {
    const server = await ownServer({ args: ["--rename-command", "EVAL", ""] });
    const store = opener({ url: server.url })(ValkeyStore);
    await Promise.all([store.set("a", 1), store.delete("a"), store.set("b", 1), store.set("b", 2)]);
    expect(await store.getMany(["a", "b"])).toEqual([undefined, 2]);
  },
);
