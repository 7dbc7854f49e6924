import { hasValkey, startValkey } from "@cache/core/testing/valkey-server";
import { DiskCache } from "@cache/disk";
import { KeyvStore as DiskKeyvStore } from "@cache/disk/keyv";
import { ValkeyStore } from "@cache/valkey";
import { KeyvStore as ValkeyKeyvStore } from "@cache/valkey/keyv";
import keyvTestSuite, { keyvIteratorTests } from "@keyv/test-suite";
import Keyv from "keyv";
import * as vitest from "vitest";
import { TieredCache } from "../src/index.ts";
import { KeyvStore } from "../src/keyv.ts";
import { closing, eventually, PATIENT, plainStore, temporaryFolder } from "./fixture.ts";

const { afterAll, describe, expect, it } = vitest;

const server = hasValkey() ? await startValkey() : undefined;
afterAll(() => server?.stop());

const valkey = (keyPrefix) => new ValkeyStore({ url: server.url, keyPrefix, timeout: PATIENT });
const over = (store) => new TieredCache({ store, storeTimeout: PATIENT });

describe("in memory", () => {
  const cache = new TieredCache();
  keyvTestSuite(vitest, Keyv, () => new KeyvStore(cache));
  keyvIteratorTests(vitest, Keyv, () => new KeyvStore(cache));
});

const versions = [["Keyv 5", Keyv]];
// Keyv 6 needs Node.js 22.
if (Number.parseInt(process.versions.node, 10) >= 22)
  versions.push(["Keyv 6", (await import("keyv6")).default]);

/** Each returns a function that makes an adapter, for one more instance where there can be several. */
const STORES = {
  memory() {
    const cache = closing(new TieredCache());
    return () => new KeyvStore(cache);
  },
  async disk() {
    const cache = closing(await DiskCache.open({ dir: temporaryFolder() }));
    return () => new DiskKeyvStore(cache);
  },
  ...(server && {
    valkey: (prefix) => () => new ValkeyKeyvStore(closing(valkey(prefix))),
    "a fleet": (prefix) => () => new KeyvStore(closing(over(closing(valkey(prefix))))),
  }),
};

describe.each(versions)("%s", (version, Version) => {
  it.each(Object.keys(STORES))("lists and clears one namespace over %s", async (name) => {
    const adapter = await STORES[name](`${version} ${name}`);
    const [writer, reader, other] = ["a", "a", "ab"].map(
      (namespace) => new Version({ store: adapter(), namespace }),
    );
    const entries = Array.from({ length: 120 }, (_, at) => [`k:%${at}`, { at }]);
    await Promise.all([
      other.set("kept", 1, 600_000),
      ...entries.map(([key, value]) => writer.set(key, value)),
    ]);
    const listed = [];
    for await (const entry of reader.iterator()) listed.push(entry);
    expect(new Map(listed)).toEqual(new Map(entries));
    await writer.clear();
    await eventually(async () => expect(await reader.get("k:%7")).toBeUndefined());
    expect([await writer.has("k:%8"), await other.get("kept")]).toEqual([false, 1]);
  });
});

it("says that a store cannot be listed, and refuses what is no TieredCache", async () => {
  const adapter = new KeyvStore(closing(over(plainStore())));
  await expect(adapter.iterator().next()).rejects.toThrow("cannot list its keys");
  expect(() => new KeyvStore(new Map())).toThrow("cache must be a TieredCache");
});
