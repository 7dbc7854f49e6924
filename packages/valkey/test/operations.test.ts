import { hasValkey, startValkey, startValkeyCluster } from "@cache/core/testing/valkey-server";
import { Cluster, Valkey } from "iovalkey";
import { describe, expect, it, onTestFinished } from "vitest";
import { slotOf, tagOf } from "../src/connection/slots.ts";
import { Int64Cache } from "../src/index.ts";
import { key, opener, shared } from "./fixture.ts";
import { bytesSuite } from "./suites/bytes.ts";
import { countersSuite } from "./suites/counters.ts";
import { hllSuite } from "./suites/hll.ts";
import { sharingSuite } from "./suites/sharing.ts";
import { valkeyStoreSuite } from "./suites/store.ts";

/** Every operation, over a connection of its own and over a borrowed client. */
function everyOperation(servers, nodesOf, borrow, beside) {
  describe.each([
    ["by url", () => ({ url: servers().url })],
    [
      "with a borrowed client",
      () => {
        const client = borrow();
        onTestFinished(() => client.disconnect());
        return { client };
      },
    ],
  ])("%s", (_, connect) => {
    const setup = () => {
      const open = opener(connect());
      const nodes = nodesOf(servers());
      const keys = async () => {
        const found = await Promise.all(
          nodes.map((node) => node.cli("keys", `${open.keyPrefix}*`)),
        );
        return found.flatMap((lines) => lines.split("\n")).filter(Boolean);
      };
      return { open, nodes, keys, beside, cli: (...args) => nodes[0].cli("-c", ...args) };
    };
    for (const suite of [countersSuite, bytesSuite, hllSuite, valkeyStoreSuite, sharingSuite]) {
      suite(setup);
    }
  });
}

describe.runIf(hasValkey())("on one server", () => {
  const server = shared(startValkey);
  const borrow = () => new Valkey(server().url, { stringNumbers: true, lazyConnect: true });
  everyOperation(
    server,
    (one) => [one],
    borrow,
    (_, name) => name,
  );
});

describe.runIf(hasValkey())("on a cluster", () => {
  const cluster = shared(startValkeyCluster);
  const borrow = () => new Cluster([{ host: "127.0.0.1", port: cluster().primaries[0].port }]);
  everyOperation(
    cluster,
    ({ primaries }) => primaries,
    borrow,
    (of, name) => name + tagOf(of),
  );

  it("computes slots as the server does", async () => {
    for (const name of ["", "123456789", "é😀", "{a}b", "a{}b}", "{{a}}", "a{b", "}{a}{b}"]) {
      const slot = Number(await cluster().replica.cli("cluster", "keyslot", name));
      expect([slotOf(name), slotOf(`x${tagOf(name)}${name}`)]).toEqual([slot, slot]);
    }
  });

  it("takes a list of nodes, and says so when it was not told of the cluster", async () => {
    const urls = cluster().primaries.map((node) => node.url);
    expect(await opener({ url: urls })(Int64Cache).mergeUpdate(key("k"), 1)).toBe(1n);
    await expect(opener({ url: urls[0] })(Int64Cache).get(key("k"))).rejects.toThrow(
      /\?cluster=true/,
    );
  });
});
