import { hasValkey } from "@cache/core/testing/valkey-server";
import { describe, expect, it, vi } from "vitest";
import { ValkeyWatermarks } from "../src/index.ts";
import { eventually, opener, ownServer, range, relayTo } from "./fixture.ts";

async function setup() {
  const server = await ownServer();
  const relay = await relayTo(server);
  const open = opener({ url: server.url, maxStaleness: 600_000, maxDestinations: 10 });
  const [writer, reader] = [open(ValkeyWatermarks), open(ValkeyWatermarks, { url: relay.url })];
  for (const watermarks of [writer, reader]) await watermarks.flush();
  const listener = vi.fn();
  reader.watch(listener);
  return { server, relay, open, writer, reader, listener, log: `${open.keyPrefix}#watermarks` };
}

describe.runIf(hasValkey())("announcements", () => {
  it("reach the others and void their stamps, beside advances, and move no watermark", async () => {
    const { writer, reader, listener } = await setup();
    const [stamp, mark] = [reader.stampAll(), reader.current("key")];
    const source = vi.fn();
    writer.watch(source);
    writer.advance("tag");
    await writer.announce("key", source);
    await eventually(() => expect(listener.mock.calls).toEqual([["tag"], ["key"]]));
    expect(["key", "tag", "other"].map((name) => reader.isCurrent(stamp, name))).toEqual([
      false,
      false,
      true,
    ]);
    expect([reader.current("key"), reader.stampAll(), source.mock.calls]).toEqual([
      mark,
      writer.stampAll(),
      [["tag"]],
    ]);
  });

  it("are forgotten with no new epoch, and a reader that missed some is told", async () => {
    const { server, relay, open, writer, reader, listener, log } = await setup();
    const stamp = reader.stampAll();
    relay.blocked = true;
    relay.cut();
    await Promise.all(range(25_000).map((i) => writer.announce(`${i}`)));
    writer.advance("tag");
    await writer.flush();
    expect(Number(await server.cli("zcard", log))).toBeLessThan(20_010);
    relay.blocked = false;
    for (const each of [reader, open(ValkeyWatermarks)]) {
      await eventually(() => each.flush());
      expect(["other", "24999", "tag"].map((name) => each.isCurrent(stamp, name))).toEqual([
        true,
        false,
        false,
      ]);
    }
    expect(listener.mock.calls[0]).toEqual([undefined]);
  });

  it("leave the log readable by the rules for advances alone", async () => {
    const { server, writer, log } = await setup();
    writer.advance("tag");
    await Promise.all(["a", "b"].map((name) => writer.announce(name)));
    const advances = await server.cli("zrangebyscore", log, "(0", "+inf", "withscores");
    expect(advances.split("\n")).toEqual(['"tag"', "1", "null", "3"]);
  });
});
