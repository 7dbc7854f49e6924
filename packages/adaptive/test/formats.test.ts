import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { systemProgram } from "@cache/core/testing/system-program";
import { expect, it } from "vitest";
import { TraceBuilder } from "../src/command/trace-builder.ts";
import { dir, sim } from "./command.ts";
import { range } from "./fixture.ts";

const zstd = systemProgram({ commands: ["zstd"], debianPackage: "zstd", brew: "zstd" });

// With 2 entries LRU hits the third request and the last. With 70 bytes it also hits the one before.
const IDS = [1, 2, 1, 3, 4, 2, 1, 4, 1];
const sizeOf = (id) => (id === 3 ? 25 : 10 * id);
const text = (line) => `${IDS.map((id, at) => line(id, at, sizeOf(id))).join("\n")}\n`;
const stamp = (at) => `[10/Oct/2025:13:55:0${at} -0700]`;
const access = (id, at, size) =>
  `10.0.0.${at} - - ${stamp(at)} "GET /p/${id}?a=\\"b\\" HTTP/1.1" 200 ${size}`;
const json = (id, at, size) =>
  JSON.stringify({ time: at, request: { path: `/p/${id}` }, bytes: size });

function binary(width, header = Buffer.alloc(0)) {
  const records = IDS.map((id, at) => {
    const record = Buffer.alloc(width);
    record.writeUInt32LE(at);
    record.writeBigUInt64LE(BigInt(id) << 56n, 4);
    record.writeUInt32LE(sizeOf(id), 12);
    record.writeBigInt64LE(BigInt(IDS.indexOf(id, at + 1)), width - 8);
    return record;
  });
  return Buffer.concat([header, ...records]);
}

function lcsHeader(version) {
  const header = Buffer.alloc(8192);
  header.writeBigUInt64LE(0x123456789abcdef0n);
  header.writeBigUInt64LE(BigInt(version), 8);
  return header;
}

const LOGS = [
  ["the common log format", "Apache or nginx", text(access)],
  [
    "the combined format",
    "Apache or nginx",
    text((...args) => `${access(...args)} "-" "Bot \\"1\\" 200 7" 0.01`),
  ],
  [
    "a log of several sites",
    "Apache or nginx",
    text(
      (id, at, size) => `s${id}.example:443 ::1 - bob ${stamp(at)} "GET / HTTP/2.0" 200 ${size}`,
    ),
  ],
  [
    "an access log with tabs",
    "was not used",
    text((...args) => `${access(...args)}\t0.1`),
    ["-c", "path"],
  ],
  ["JSON lines", 'Key: the field "request.path"', text(json), ["--column", "request.path"]],
  [
    "JSON with long ids",
    'Size: the field "n"',
    text((id, _, size) => `{"key":1844674407370955160${id},"n":"${size}"}`),
    ["--size-column", "N"],
  ],
  [
    "MONITOR",
    "MONITOR",
    `OK\n${text((id, at, size) => `1760000000.00000${at} [0 [::1]:5] "GET" "k \\"${id}"\n1760000000.1 [0 lua] "setex" "k \\"${id}" "9" "${"\\xff".repeat(size)}"`)}`,
  ],
  [
    "a Twitter trace",
    "Twitter",
    text((id, at, size) => `${at},a,${id},4,0,7,get,0\n${at},a,${id},4,${size - 4},7,set,60`),
  ],
  ["keys with sizes", "keys with sizes", text((id, _, size) => `${id} ${size}`)],
  [
    "libCacheSim's CSV",
    '("lbn")',
    `version,time,op,size,lbn\n${text((id, at, size) => `1,${at},2a,${size},${id}`)}`,
  ],
  [
    "CSV with no header",
    "Size: column 3",
    text((id, at, size) => `${at} ${id} ${size}`),
    ["--delimiter", " ", "-c", "2", "--size-column", "3"],
  ],
  ["oracleGeneral", "oracleGeneral", binary(24)],
  ["lcs 2", "lcs, version 2", binary(28, lcsHeader(2))],
  ["lcs 3", "lcs, version 3", binary(36, lcsHeader(3))],
];

const PACKINGS = [
  ["plain", (content) => content],
  ["gzipped", gzipSync],
  ...(zstd ? [["in Zstandard", (input) => execFileSync(zstd, { input })]] : []),
];

for (const [packing, pack] of PACKINGS) {
  it.each(LOGS)(`reads %s, ${packing}`, async (_, detected, content, args = []) => {
    const report = async (size) => {
      const { out, err } = await sim("log", pack(content), [
        ...args,
        "-s",
        size,
        "-p",
        "lru",
        "--json",
        "-",
      ]);
      expect(err).toContain(detected);
      return JSON.parse(out);
    };
    expect(await report("2")).toMatchObject({
      requests: 9,
      distinctKeys: 4,
      results: [{ hitRatios: { lru: 2 / 9 } }],
    });
    expect((await report("0.07 KB")).results).toMatchObject([
      { size: 70, hitRatios: { lru: 3 / 9 }, byteHitRatios: { lru: 60 / 185 } },
    ]);
  });
}

it("says which lines it skipped, and which sizes it guessed", async () => {
  const odd = [
    `::1 - - ${stamp(1)} "POST /p HTTP/1.1" 200 1`,
    `::1 - - ${stamp(1)} "\\x16\\x03" 400 0`,
    `::1 - - ${stamp(1)} "HEAD /new HTTP/1.1" 304 -`,
    "::1 - - [10/Oct",
  ];
  const { out, err } = await sim("log", text(access) + odd.join("\n"), ["-s", "1KiB"]);
  expect(err).toContain(
    "Lines skipped: 3 (neither GET nor HEAD: 1, first on line 10; not understood: 2, first on line 11)",
  );
  expect(err).toContain("taken to have the mean: 1");
  expect(out).toMatch(/^10 requests.*bytes +1,024.*gdsf.*lhd.*Bytes served in percent/s);
});

it("counts each key of an MGET, and keeps databases apart", async () => {
  const lines = [
    '[0 a] "mget" "a" "b"',
    '[1 a] "get" "a"',
    '[0 a] "mset" "c" "1"',
    '[0 a] "ping"',
    '[0 a] "hmget" "h" "1" "2"',
  ];
  const { out } = await sim("log", lines.map((line) => `1.5 ${line}\n`).join(""));
  expect(out).toContain("5 requests, 5 distinct keys");
});

const lines = (line) => range(50).map(line).join("\n");

it.each([
  ["queries that never repeat", lines((at) => `how to ${"x".repeat(at)}`)],
  ["keys with fields that repeat", lines((at) => `user ${at % 9}, page 1`)],
  ["objects that repeat", lines((at) => `{"q":"cats","page":${at % 9}}`)],
  ["anything, when told", lines((at) => `${at} GET /a`), ["--format", "keys"]],
])("takes as keys %s", async (_, content, args) => {
  expect((await sim("log", content, args)).out).toContain("50 requests");
});

it.each([
  [
    "an unknown log",
    lines((at) => `${at} GET /a`),
    '100% are distinct.*--delimiter " " --column NUMBER',
  ],
  [
    "a busy unknown log",
    lines((at) => `10:00:1${Math.floor(at / 5)}\t/${at % 3}`),
    "--delimiter tab --column",
  ],
  ["times and keys", lines((at) => `${at} 7`), "--column NUMBER"],
  ["JSON with no key", text(json), 'no field "key".*as in --column request.path'],
  ["a field that is not there", text(json), 'no field "url"; choose one of "time"', ["-c", "url"]],
  [
    "a log that changes format",
    text(access).repeat(30) + "x\n".repeat(300),
    "line 271: is not an Apache.*--format",
  ],
  ["a log with no reads", '1.5 [0 a] "set" "a" "1"\n', "no keys.*no read: 1"],
  ["bytes with no sizes", "a\na\n", "no sizes.*--size-column", ["-s", "1MB"]],
  ["both kinds of size", "a\na\n", "all in entries, or all in bytes", ["-s", "5,1MB"]],
  ["an aim with no sizes", "a\na\n", "--maximize needs", ["--maximize", "bytes"]],
  ["a cut record", binary(24).subarray(0, 100), "cut short; --first 4"],
  ["a very busy unknown log", lines((at) => `2024-10-10 13:55:07 GET /p/${at % 3}`), "have a time"],
  ["keys and times", lines((at) => `k${at % 3} ${1_700_000_000 + (at >> 4)}`), "have a time"],
  ["small times and keys", lines((at) => `${at >> 2} ${at % 2}`), "have a time.*--format sized"],
  ["times joined to keys", lines((at) => `1700000000.${at + 100}:k`), '--delimiter ":"'],
  ["JSON where few have a key", lines((at) => (at === 0 ? '{"key":1}' : '{"url":1}')), "few have"],
  [
    "a log inside JSON",
    text((...args) => JSON.stringify({ log: access(...args) })),
    "has a time in it",
    ["-c", "log"],
  ],
  [
    "a log inside CSV",
    `message\n${text((...args) => `"${access(...args).replaceAll('"', '""')}"`)}`,
    "has a time in it",
    ["-c", "message"],
  ],
  [
    "a long log with no time, in which durations repeat",
    range(5000)
      .map((at) => `GET /p/${at % 7} 200 ${at % 211} ms\n`)
      .join(""),
    "several fields.*--column NUMBER",
  ],
  ["a JSON document", JSON.stringify([{ a: 1 }, { a: 1 }], null, 2), "one JSON document"],
  ["the same on one line", '[{"a":1},{"a":1}]', "one JSON document"],
  [
    "plain 64-bit keys",
    BigInt64Array.from(range(999), (at) => BigInt((at * 7919) % 97)),
    "not text",
  ],
  ["records of another width", binary(32), "neither oracleGeneral", ["-f", "libcachesim"]],
  ["a later lcs", binary(24, lcsHeader(9)), "version 9"],
  ["another binary file", Int32Array.from(range(999), (at) => at ** 3), "not text.*--format"],
  ["cut Zstandard", Buffer.from("28b52ffd0458410100616263", "hex"), "Zstandard data is cut short"],
])("refuses %s", async (_, content, message, args) => {
  expect(await sim("log", content, args)).toEqual({
    code: 1,
    out: "",
    err: expect.stringMatching(message),
  });
});

it.each([
  ["a.txt", text(access)],
  ["a.csv", `key\n${text((id) => id)}`],
  ["a.bin", binary(24)],
])("stops at --first in %s", async (name, content) => {
  expect((await sim(name, content, ["--first", "3"])).out).toContain("3 requests, 2 distinct");
});

it("reads the named column of a W3C log, whose header is a comment", async () => {
  const rows = range(12)
    .map((at) => `2024-10-10 13:55:${10 + at} /p/${at % 3} 200\n`)
    .join("");
  const part = `#Software: IIS\n#Fields: date time cs-uri-stem sc-status\n${rows}`;
  const { out } = await sim("log", part.repeat(2), ["--delimiter", " ", "-c", "cs-uri-stem"]);
  expect(out).toContain("24 requests, 3 distinct");
});

it("numbers keys as a Map would, and keeps to the memory that it is given", () => {
  const keys = range(300_000).map((at) => `/p/${(at * at) % 200_003}`);
  const numbers = new Map();
  const trace = new TraceBuilder();
  for (const key of keys) {
    trace.read(key);
    if (!numbers.has(key)) numbers.set(key, numbers.size);
  }
  expect(keys.every((key, at) => trace.requests[at] === numbers.get(key))).toBe(true);

  const fill = (keyOf) => () => {
    const small = new TraceBuilder(undefined, 240_000);
    for (const at of range(10_000)) small.read(keyOf(at));
  };
  expect(fill(String)).toThrow("more than the limit of 1,000 distinct keys; --first");
  expect(fill(() => "a")).toThrow("more than the limit of 7,500 requests");
});

it("refuses a vast file from its start", async () => {
  writeFileSync(join(dir, "vast"), "a\n".repeat(2_000_000));
  truncateSync(join(dir, "vast"), 2 ** 33);
  expect((await sim("vast")).err).toMatch(/about 4,\d00,000,000 requests, over the limit.*--first/);
});

it("reads long keys in a small heap, and refuses a cache that would not fit in it", () => {
  const input = range(700_000)
    .map((at) => `${at}`.padStart(60, "x"))
    .join("\n");
  const args = [
    "--max-old-space-size=24",
    "--max-semi-space-size=1",
    "dist/cache-sim.js",
    "-",
    "-s",
    "1m",
  ];
  const { status, stderr } = spawnSync(process.execPath, args, { input });
  expect([status, `${stderr}`]).toEqual([
    1,
    expect.stringContaining("700,000 entries is over the limit"),
  ]);
});

it("ends at --first, although its input does not", async () => {
  const child = spawn(process.execPath, ["dist/cache-sim.js", "-", "--first", "1k"], {
    stdio: ["pipe", "ignore", "ignore"],
  });
  child.stdin.write("a\n".repeat(2000));
  expect(await once(child, "exit")).toEqual([0, null]);
});
