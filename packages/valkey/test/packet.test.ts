import { seededRandom } from "@cache/core/testing/random";
import { expect, it } from "vitest";
import { Packet } from "../src/requests/packet.ts";
import { range } from "./fixture.ts";

const resp = (args) =>
  Buffer.concat([
    Buffer.from(`*${args.length}\r\n`),
    ...args.flatMap((arg) =>
      [`$${Buffer.byteLength(arg)}\r\n`, arg, "\r\n"].map((part) => Buffer.from(part)),
    ),
  ]);

it("gives the plain encoding of its commands", () => {
  const random = seededRandom(1);
  const lengths = [0, 1, 10, 100, 10_000];
  const argument = () => {
    const length = lengths[random(lengths.length)];
    const unit = ["a", "é", "日", "😀", "\ud800", undefined][random(6)];
    return unit ? unit.repeat(length) : Buffer.alloc(length, random(256));
  };
  const packet = new Packet();
  const taken = range(200).map(() => {
    const commands = range(1 + random(4)).map(() => range(1 + random(4)).map(argument));
    for (const args of commands) packet.add(args);
    return [Buffer.from(packet.take()), Buffer.concat(commands.map(resp))];
  });
  expect(taken.filter(([bytes, expected]) => !bytes.equals(expected))).toEqual([]);
});
