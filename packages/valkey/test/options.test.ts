import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import { parseTarget } from "../src/connection/address.ts";
import * as valkey from "../src/index.ts";
import { failureOf, key } from "./fixture.ts";

describe("the target", () => {
  it("is localhost:6379 by default", () => {
    for (const url of [undefined, "valkey://", "redis://localhost/"]) {
      expect(parseTarget({ url })).toEqual({
        seeds: [{ host: "localhost", port: 6379 }],
        cluster: false,
        options: {},
      });
    }
  });

  it.each([
    ["valkey", undefined],
    ["redis", undefined],
    ["valkeys", {}],
    ["REDISS", {}],
  ])("reads a %s URL", (scheme, tls) => {
    const url = `${scheme}://a%20b:p%40ss@[::1]:7000/3`;
    expect(parseTarget({ url, clientOptions: { db: 1, connectionName: "x" } })).toEqual({
      seeds: [{ host: "::1", port: 7000 }],
      cluster: false,
      options: { username: "a b", password: "p@ss", db: 3, tls, connectionName: "x" },
    });
  });

  it("is a cluster by parameter, option or list, with TLS for every node", () => {
    const url = "valkeys://a";
    for (const given of [
      { url: `${url}?cluster=true` },
      { url, cluster: true },
      { url: [url, `${url}:2`] },
    ]) {
      expect(parseTarget(given)).toMatchObject({ cluster: true, options: { tls: {} } });
    }
  });

  it.each([
    ["http://:secret@a", /must start with/],
    ["secret@a:6379", /malformed/],
    ["valkey://:secret/x@a", /malformed/],
    ["valkey://u:1#secret@a", /"#"/],
    ["valkey://u:1/secret@a", /database/],
    ["valkey://a?password=secret", /unknown parameter/],
    ["valkey://:secret%@a", /"%"/],
    ["valkey://:secret@a/1?cluster=true", /only database 0/],
    [["valkey://:secret@a", "valkey://b"], /same scheme/],
    [[], /empty/],
  ])("refuses %j without quoting it", async (url, message) => {
    const error = await failureOf((async () => parseTarget({ url }))());
    expect(error.message).toMatch(message);
    expect(inspect(error)).not.toContain("secret");
  });
});

/** Nothing here gets as far as connecting, and if it did there would be no such socket. */
const nowhere = { clientOptions: { path: "/nonexistent/valkey.sock" } };

it.each([
  ["Int64Cache", { keyPrefix: undefined }, /keyPrefix must be a string/],
  ["Int64Cache", { keyPrefix: "" }, /keyPrefix/],
  ["HllCache", { keyPrefix: "a#b" }, /keyPrefix/],
  ["HllCache", { keyPrefix: "a{}" }, /hash tag/],
  ["ValkeyStore", { timeout: 0 }, /timeout.*0/],
  ["ValkeyStore", { cluster: "yes" }, /cluster/],
  ["ValkeyStore", { client: {} }, /clientOptions cannot go with client/],
  ["ValkeyStore", { clientOptions: undefined, client: {} }, /client.sendCommand/],
  ["ValkeyStore", { connection: {} }, /cannot go with connection/],
  ["ValkeyStore", { clientOptions: undefined, connection: {} }, /a ValkeyConnection/],
  ["ValkeyStore", { connectTimeout: 0 }, /connectTimeout.*0/],
  ["ValkeyStore", { sentinel: { url: "valkey://a" } }, /sentinel.name must be a string/],
  ["ValkeyStore", { sentinel: { name: "m" } }, /sentinel.url/],
  ["ValkeyStore", { sentinel: { name: "m", urls: [] } }, /did you mean url/],
  ["ValkeyStore", { sentinel: { name: "m", url: "valkey://a/1" } }, /clientOptions.db/],
  ["ValkeyStore", { sentinel: {}, url: "valkey://a" }, /url cannot go with sentinel/],
  [
    "ValkeyStore",
    { clientOptions: undefined, client: { sendCommand() {}, connect() {} } },
    /iovalkey or ioredis/,
  ],
  ["BytesCache", { monoid: {} }, /monoid.combine/],
  ["ValkeyLease", { ttl: -1 }, /ttl.*-1/],
  ["ValkeyWatermarks", { maxStaleness: Number.POSITIVE_INFINITY }, /maxStaleness/],
  ["ValkeyWatermarks", { maxDestinations: 0 }, /maxDestinations/],
])("%s refuses %j", (name, options, message) => {
  const { [name]: Class } = { ...valkey };
  expect(() => new Class({ ...nowhere, keyPrefix: "p", ...options })).toThrow(message);
});

it.each(Object.entries(valkey))("%s does not quote a URL given in the wrong place", (_, Class) => {
  const url = "valkey://:secret@a";
  const base = { ...nowhere, keyPrefix: "p" };
  const places = ["client", "connection", "cluster", "sentinel", "clientOptions"];
  for (const options of [url, ...places.map((name) => ({ ...base, [name]: url }))]) {
    expect(() => new Class(options)).toThrow(
      /^\w+ must not be a string; a URL goes in the url option$/,
    );
  }
});

it("rejects bad arguments before it sends anything", async () => {
  const connection = new valkey.ValkeyConnection(nowhere);
  const counts = new valkey.Int64Cache({ connection, keyPrefix: "p" });
  const hll = new valkey.HllCache({ connection, keyPrefix: "p" });
  const k = key("k");
  for (const [call, message] of [
    [() => counts.get("k"), /key must be an object/],
    [() => counts.get(key("k", 1.5)), /bucket.*1\.5/],
    [() => counts.get(key("k", "1")), /bucket/],
    [() => counts.getMany([k, key(1)]), /entity/],
    [() => counts.getMany(k), /a list of keys/],
    [() => counts.mergeUpdate(k, 2 ** 53), /delta/],
    [() => counts.mergeUpdate(k, 2n ** 63n), /64-bit/],
    [() => counts.mergeUpdate(k, "1"), /delta/],
    [() => counts.mergeUpdate(k, 1, { ttl: 0 }), /ttl/],
    [() => counts.mergeUpdate(k, 1, { onlyIfExists: 1 }), /onlyIfExists/],
    [() => counts.repopulate({ getMany() {} }, 5), /iterable/],
    [() => counts.repopulate({ getMany() {} }, [k], { batchSize: 0 }), /batchSize/],
    [() => hll.addMany(k, "text"), /elements/],
    [() => hll.addMany(k, ["a", 1]), /element/],
  ]) {
    await expect(call()).rejects.toThrow(message);
  }
  expect(connection.stats().state).toBe("idle");
});
