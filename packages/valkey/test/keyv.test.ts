import { hasValkey, startValkey } from "@cache/core/testing/valkey-server";
import keyvTestSuite, { keyvIteratorTests } from "@keyv/test-suite";
import Keyv from "keyv";
import * as test from "vitest";
import { ValkeyStore } from "../src/index.ts";
import { KeyvStore } from "../src/keyv.ts";
import { PATIENT, shared } from "./fixture.ts";

test.describe.runIf(hasValkey())("ValkeyStore as a Keyv store", () => {
  const server = shared(startValkey);
  const open = () => new ValkeyStore({ url: server().url, keyPrefix: "keyv", timeout: PATIENT });
  const store = shared(() => {
    const current = open();
    return { current, stop: () => current.close() };
  });

  keyvTestSuite(test, Keyv, () => new KeyvStore(store().current));
  keyvIteratorTests(test, Keyv, () => new KeyvStore(store().current));

  test.it("is shared between processes, and closes on disconnect", async () => {
    const own = open();
    const keyv = new Keyv({ store: new KeyvStore(own) });
    await keyv.set("k", { a: 1 });
    await keyv.disconnect();
    test.expect(own.stats().state).toBe("closed");
    test
      .expect(await new Keyv({ store: new KeyvStore(store().current) }).get("k"))
      .toEqual({ a: 1 });
  });
});
