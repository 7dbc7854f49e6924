import keyvTestSuite, { keyvIteratorTests } from "@keyv/test-suite";
import Keyv from "keyv";
import * as test from "vitest";
import { DiskCache } from "../src/index.ts";
import { KeyvStore } from "../src/keyv.ts";
import { openCache, temporaryFolder } from "./fixture.ts";

const cache = await DiskCache.open({ dir: temporaryFolder() });
test.afterAll(() => cache.close());

keyvTestSuite(test, Keyv, () => new KeyvStore(cache));
keyvIteratorTests(test, Keyv, () => new KeyvStore(cache));

test.it("clears a Keyv that has turned its key prefix off, and closes on disconnect", async () => {
  const { cache } = await openCache();
  const keyv = new Keyv({ store: new KeyvStore(cache), useKeyPrefix: false });
  await cache.set("own", 1);
  await keyv.set("k", 1);
  await keyv.clear();
  test.expect([await keyv.get("k"), await cache.get("own")]).toEqual([undefined, 1]);
  await keyv.disconnect();
  await test.expect(cache.get("own")).rejects.toMatchObject({ code: "CACHE_CLOSED" });
});
