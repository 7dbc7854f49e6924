import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { hasValkey, startValkey } from "@cache/core/testing/valkey-server";
import { Valkey } from "iovalkey";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { slotOf } from "../src/connection/slots.ts";
import { BytesCache, HllCache, Int64Cache, ValkeyStore, ValkeyWatermarks } from "../src/index.ts";
import {
  eventually,
  failureOf,
  key,
  opener,
  ownServer,
  range,
  relayTo,
  runScript,
  shared,
} from "./fixture.ts";

const messagesOf = (logger) => logger.warn.mock.calls.map(([, message]) => message);

/** Resolves when the watermarks have polled several more times. */
async function polled(watermarks) {
  const { commands } = watermarks.stats();
  await eventually(() => expect(watermarks.stats().commands).toBeGreaterThan(commands + 5));
}

describe.runIf(hasValkey())("a slow handshake", () => {
  const server = shared(startValkey);

  it("goes on after calls have timed out, for the subscription too", async () => {
    const relay = Object.assign(await relayTo(server()), { handshake: 1200 });
    const open = opener({ url: relay.url, timeout: 200 });
    const store = open(ValkeyStore);
    expect(await failureOf(store.set("k", 1))).toMatchObject({
      code: "CACHE_TIMEOUT",
      outcome: "not-applied",
    });
    store.shared();
    expect(await eventually(() => store.get("k"))).toBeUndefined();
    await eventually(async () =>
      expect(await server().cli("pubsub", "numsub", `${open.keyPrefix}#watermarks`)).toMatch(
        /\n1$/,
      ),
    );
  });

  it.each([{ connectTimeout: 50 }, { clientOptions: { connectTimeout: 50 } }])(
    "ends at %j",
    async (limit) => {
      const relay = Object.assign(await relayTo(server()), { deaf: true });
      const store = opener({ url: relay.url, ...limit })(ValkeyStore);
      await expect(store.get("k")).rejects.toThrow(/connectTimeout, 50 ms/);
    },
  );

  it("is overtaken by another attempt if its answer was lost", async () => {
    const relay = await relayTo(server());
    relay.refuses = () => {
      relay.deaf = relay.connections === 1;
      return false;
    };
    const store = opener({ url: relay.url, timeout: 200, connectTimeout: 3_600_000 })(ValkeyStore);
    expect(await eventually(() => store.set("k", 1))).toBe(true);
  });
});

describe.runIf(hasValkey())("behind a proxy that hangs up on all but a few commands", () => {
  const server = shared(startValkey);

  async function proxy() {
    const relay = await relayTo(server());
    relay.refuses = (data) =>
      [...String(data).matchAll(/\*\d+\r\n\$\d+\r\n(\w+)\r\n/g)].some(
        ([, name]) => !/^(?:PING|GET|MGET|SET|UNLINK|EVAL)$/i.test(name),
      );
    return relay;
  }

  it.each(["own", "borrowed"])(
    "a store works over its %s connection, and names what a clear needs",
    async (way) => {
      const { url } = await proxy();
      const client = new Valkey(url, { enableReadyCheck: false, lazyConnect: true }).on(
        "error",
        () => {},
      );
      onTestFinished(() => client.disconnect());
      const store = opener(way === "own" ? { url } : { client })(ValkeyStore);
      expect([await store.set("k", 1), await store.get("k"), await store.delete("k")]).toEqual([
        true,
        1,
        true,
      ]);
      expect(store.stats()).toMatchObject({ connects: 1, failures: 0 });
      await expect(store.clear()).rejects.toThrow(/need SCAN/);
      expect(await eventually(() => store.set("k", 2))).toBe(true);
    },
  );

  it("a store says once that it lacks EVAL, and then writes without it", async () => {
    const relay = await relayTo(server());
    relay.refuses = (data) => /\r\nEVAL\r\n/i.test(String(data));
    const logger = { warn: vi.fn() };
    const store = opener({ url: relay.url, logger })(ValkeyStore);
    await expect(store.set("k", 1)).rejects.toThrow();
    const said = () => messagesOf(logger).filter((message) => /hangs up on EVAL/.test(message));
    await eventually(() => expect(said()).toHaveLength(1));
    expect([await store.set("k", 2), await store.get("k"), await store.delete("k")]).toEqual([
      true,
      2,
      true,
    ]);
  });

  it("a database says that it needs SELECT", async () => {
    const store = opener({ url: `${(await proxy()).url}/1` })(ValkeyStore);
    await expect(store.get("k")).rejects.toThrow(/database 1 needs SELECT/);
  });

  it("watermarks say once that they only poll, and stop trying to subscribe", async () => {
    const relay = await proxy();
    const logger = { warn: vi.fn() };
    const watermarks = opener({ url: relay.url, logger, maxStaleness: 100 })(ValkeyWatermarks);
    await eventually(() => expect(watermarks.stats().state).toBe("degraded"));
    await polled(watermarks);
    expect(messagesOf(logger)).toEqual([expect.stringMatching(/hangs up on SUBSCRIBE/)]);
    expect(relay.connections).toBe(3);
  });
});

it.runIf(hasValkey())(
  "behind a proxy that shards, counters need a hash tag and say so",
  async () => {
    const shards = [await ownServer(), await ownServer()].map(({ url }) => new Valkey(url));
    // As Twemproxy does, it sends a command to the server of its first key. Its replies are scripts' alone.
    const proxy = createServer((socket) => {
      let replies = Promise.resolve();
      const returnReply = (words) => {
        const [name, ...args] = words;
        const first = args[2] ?? "";
        const shard = shards[slotOf(first) % 2];
        const reply = name === "EVAL" ? shard.eval(...args) : Promise.resolve("OK");
        replies = replies.then(async () => void socket.write(`+${await reply}\r\n`));
      };
      let text = "";
      socket
        .on("error", () => {})
        .on("data", (data) => {
          text += data;
          for (;;) {
            const lines = text.split("\r\n");
            const length = 1 + 2 * Number(lines[0].slice(1));
            if (lines.length <= length) return;
            returnReply(lines.slice(1, length).filter((_, i) => i % 2 === 1));
            text = lines.slice(length).join("\r\n");
          }
        });
    }).listen(0, "127.0.0.1");
    await once(proxy, "listening");
    onTestFinished(() => {
      proxy.close();
      for (const shard of shards) shard.disconnect();
    });
    const open = opener({ url: `valkey://127.0.0.1:${proxy.address().port}` });
    expect(await open(Int64Cache, { keyPrefix: "{tag}" }).mergeUpdate(key("k"), 5)).toBe(5n);
    expect(await failureOf(open(Int64Cache).mergeUpdate(key("k"), 1))).toMatchObject({
      message: expect.stringMatching(/hash tag in the keyPrefix/),
      outcome: "not-applied",
    });
  },
);

describe.runIf(hasValkey())("under an ACL", () => {
  async function user(...rules) {
    const server = await ownServer();
    await server.cli("acl", "setuser", "app", "on", ">secret", ...rules);
    const relay = await relayTo(server);
    return {
      server,
      relay,
      url: relay.url.replace("//", "//app:secret@"),
      logger: { warn: vi.fn() },
    };
  }

  it("with no channels, says once what is missing, polls without reconnecting, and notices the grant", async () => {
    const { server, relay, url, logger } = await user("+@all", "~*");
    const open = opener({ keyPrefix: "p[1]", maxStaleness: 100, now: () => 0 });
    const store = open(ValkeyStore, { url, logger });
    const { watermarks } = store.shared();
    await eventually(() => expect(store.stats().state).toBe("degraded"));
    const other = open(ValkeyWatermarks, { url: server.url });
    other.advance("theirs");
    watermarks.advance("ours");
    await eventually(() =>
      expect([watermarks, other].map((each) => each.stats().received)).toEqual([1, 1]),
    );
    await polled(watermarks);
    expect([relay.connections, watermarks.stats().state]).toEqual([2, "degraded"]);

    const [[{ rule }]] = logger.warn.mock.calls;
    expect(rule).toBe("&p\\[1\\]#watermarks +subscribe +publish");
    await server.cli("acl", "setuser", "app", ...rule.split(" "));
    watermarks.advance("ours");
    await eventually(() => expect(store.stats().state).toBe("ready"));
    expect(messagesOf(logger)).toEqual([expect.stringContaining(rule)]);
    expect(relay.connections).toBe(2);
  });

  it.each([
    ["-publish", /\+publish/, "degraded"],
    ["-info", /\+info/, "ready"],
  ])("with %s, says so once", async (rule, advice, state) => {
    const { url, logger } = await user("+@all", "~*", "&*", rule);
    const watermarks = opener({ url, logger, maxStaleness: 100 })(ValkeyWatermarks);
    watermarks.advance("d");
    await polled(watermarks);
    expect([messagesOf(logger), watermarks.stats().state]).toEqual([
      [expect.stringMatching(advice)],
      state,
    ]);
  });

  it("with no logger, warns the process", async () => {
    const { url } = await user("+@all", "~*");
    const code = `import { ValkeyWatermarks } from "@cache/valkey";
      const alive = setTimeout(() => {}, 30000);
      process.once("warning", ({ code }) => { console.log(code); clearTimeout(alive); });
      new ValkeyWatermarks({ url: "${url}", keyPrefix: "p" });`;
    expect(await runScript(code)).toBe("CACHE_NO_CHANNEL");
  });

  /** The rules in the README's table, for the rows that start with these words. */
  const rulesFor = (...rows) =>
    rows.flatMap((row) => {
      const line = new RegExp(`^\\| ${row}.*\\| \`([~&+][^\`]*)\` \\|$`, "m");
      return line.exec(readFileSync("README.md", "utf8"))[1].split(" ");
    });

  it("that the README gives, a store and a fleet are denied nothing", async () => {
    const { server, relay, url, logger } = await user(...rulesFor("`ValkeyStore`"));
    const open = opener({ url, logger, keyPrefix: "shop" });
    const store = open(ValkeyStore);
    await store.set("a", 1, { ttl: 60_000 });
    relay.deaf = true;
    const doubtful = failureOf(store.set("b", 1));
    await eventually(async () => expect(await server.cli("dbsize")).toBe("2"));
    relay.cut();
    relay.deaf = false;
    await doubtful;
    await eventually(async () => expect(await store.get("b")).toBeUndefined());
    const [, read] = await Promise.all([store.clear(), store.get("a"), store.delete("a")]);
    expect(read).toBeUndefined();

    await server.cli("acl", "setuser", "app", ...rulesFor("`shared"));
    const { watermarks, lease } = store.shared();
    await (await lease.acquire("l")).release();
    watermarks.advance("d");
    await Promise.all(range(20_100).map((i) => watermarks.announce(`${i}`)));
    await eventually(async () =>
      expect(await server.cli("pubsub", "numsub", "shop#watermarks")).toMatch(/\n1$/),
    );
    expect([await server.cli("acl", "log"), messagesOf(logger), store.stats().state]).toEqual([
      "",
      [],
      "ready",
    ]);
  });

  it("that the README gives, the aggregates are denied nothing", async () => {
    const { server, url } = await user(...rulesFor("`ValkeyStore`", "`Int64Cache`"));
    const open = opener({ url, keyPrefix: "shop" });
    const [counts, hll] = [open(Int64Cache), open(HllCache)];
    const monoid = { combine: (a, b) => Buffer.concat([a, b]) };
    await counts.repopulate({ getMany: () => [1, null] }, [key("a"), key("b")]);
    expect(await counts.mergeUpdate(key("a"), 1, { ttl: 60_000, onlyIfExists: true })).toBe(2n);
    await Promise.all(
      range(4).map(() => open(BytesCache, { monoid }).mergeUpdate(key("b"), Buffer.of(1))),
    );
    await hll.add(key("h"), "a", { ttl: 60_000 });
    expect([await hll.mergeInto(key("u"), [key("h")]), await hll.cardinality(key("u"))]).toEqual([
      1, 1,
    ]);
    expect(await server.cli("acl", "log")).toBe("");
  });
});
