import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { readLines } from "../src/command/lines.ts";
import { dir, sim } from "./command.ts";

const KEYS = ["café", "€1", "café", "“x”", "cafè", "€1", "café", "cafè"];
const PLAIN = `${KEYS.join("\n")}\n`;
const csv = (between = ",", header = `time${between}Clé`) =>
  [header, ...KEYS.map((key, at) => `${at}${between}${key}`), ""].join("\n");
const BY_NAME = ["--column", "clé"];

it.each([
  ["plain text", "a.txt", PLAIN],
  ["no last line end", "a.txt", PLAIN.trim()],
  ["a byte-order mark", "a.txt", `\ufeff${PLAIN}`],
  ["CRLF, spaces and blank lines", "a.txt", PLAIN.replaceAll("\n", " \r\n\r\n")],
  ["CR", "a.txt", PLAIN.replaceAll("\n", "\r")],
  ["UTF-16LE", "a.txt", iconv.encode(PLAIN, "utf-16le", { addBOM: true })],
  ["UTF-16BE with no mark", "a.txt", iconv.encode(PLAIN, "utf-16be")],
  ["gzipped UTF-16", "a", gzipSync(iconv.encode(PLAIN, "utf-16"))],
  ["Windows-1252", "a.csv", iconv.encode(csv(), "windows-1252"), BY_NAME],
  [
    "a named encoding",
    "a.csv",
    iconv.encode(csv(), "macintosh"),
    [...BY_NAME, "--encoding", "macintosh"],
  ],
  ["a key column by default", "a.csv.gz", gzipSync(csv(",", "time, KEY "))],
  ["a single column", "a.csv", PLAIN],
  ["tabs", "a.log", csv("\t"), BY_NAME],
  ["semicolons and decimal commas", "a.csv", csv(";").replace(/^\d/gm, "$&,5"), BY_NAME],
  ["a title and empty rows", "a.csv", `Clé\n"Log, of 5\n\n${csv(";")};\n`, BY_NAME],
  ["quotes", "a.csv", csv().replace(/^\d/gm, '"$&,\n""x"""'), BY_NAME],
  ["a repeated header", "a.csv", `${csv()}time,Clé\n`, BY_NAME],
  ["a numbered column", "a.csv", `Log,\n${csv()}`, ["-c", "2"]],
  ["a numbered column with no header", "a.csv", csv(",", ""), ["-c", "2"]],
  ["a given layout", "a.log", csv(" ", "1 2"), ["-c", "2", "--delimiter", " ", "--header"]],
  ["rows with no key, when asked", "a.csv", `${csv()}9,\n`, [...BY_NAME, "--skip-empty"]],
])("reads %s", async (_, name, content, args = []) => {
  const { out, err } = await sim(name, content, [...args, "-s", "2", "-p", "lru", "--json", "-"]);
  expect(JSON.parse(out || JSON.stringify(err))).toMatchObject({
    version: 1,
    requests: 8,
    distinctKeys: 4,
    results: [{ size: 2, hitRatios: { lru: 1 / 8, belady: 3 / 8 } }],
  });
});

it.each(["utf-8", "utf-16", "windows-1252"])("reads %s that arrives byte by byte", async (name) => {
  const text = PLAIN.repeat(30);
  async function* bytes() {
    for (const byte of iconv.encode(text.replaceAll("\n", "\r\n"), name)) yield Buffer.of(byte);
  }
  const lines = [];
  for await (const batch of readLines(bytes())) lines.push(...batch);
  expect(lines).toEqual(text.trim().split("\n"));
});

it.each([
  ["missing.txt", undefined, "missing.txt: there is no such file"],
  [".", undefined, "it is a folder"],
  ["a.txt", "\n \n", "a.txt: it has no keys"],
  ["a.gz", gzipSync(PLAIN).subarray(0, 25), "a.gz: its gzip data is cut short"],
  ["a.xlsx", "PK\x03\x04", "a.xlsx: it is a zip archive"],
  ["a.txt", `${"a\n".repeat(99)}b\0`, "a.txt, line 100: has a zero byte"],
  ["a.txt", Buffer.from("a\n\x81\n", "latin1"), "line 2: is not valid UTF-8 or Windows-1252"],
  ["a.txt", `a\n${"x".repeat(2 ** 21)}`, "line 2: is longer than the limit"],
  ["a.csv", "Log\nid,url\n1,a\n", 'line 2: has no column "key"; choose one of "id", "url"'],
  ["a.csv", "key,KEY\n1,2\n", "line 1: has two columns"],
  ["a.csv", 'Log\r\nn,key\r\n"1\r\n",a\r\n\r\n2,\r\n', "a.csv, line 6: has no key in column 2"],
  ["a.csv", "n,key\n1,a\n2,b,c\n3,d\n", "line 3: has 3 fields, not 2"],
  ["a.csv", 'n,key\n1,a\n2,"b\n3,c\n', "line 3: opens a quote that is not closed"],
  ["a.txt", PLAIN, '"000" is not a whole number', ["--sizes", "1,000"]],
  ["a.txt", PLAIN, "must be one of lru", ["--policies", "mru"]],
  ["a.txt", PLAIN, "such as utf-8", ["--encoding", "klingon"]],
  ["a.txt", PLAIN, "named twice", ["--json", join(dir, "a.txt")]],
  ["a.txt", PLAIN, "does its folder exist?", ["--svg", join(dir, "no", "a.svg")]],
])("explains fault %#", async (name, content, message, args) => {
  const expected = { code: 1, out: "", err: expect.stringContaining(message) };
  expect(await sim(name, content, args)).toEqual(expected);
});

it("prints a table, writes files, and shows progress only on a terminal", async () => {
  const [json, svg] = [join(dir, "out.json"), join(dir, "out.svg")];
  const args = ["--sizes", "1.5k,2", "--seed", "3", "--json", json, "--svg", svg];
  const { out, err } = await sim("a.txt", PLAIN, args);
  expect(out).toMatch(/entries +2 +1,500\nlru +12.50 +50.00\n.*adaptive.*belady +37.50 +50.00\n$/s);
  expect(JSON.parse(readFileSync(json, "utf8")).results).toHaveLength(2);
  expect([err, readFileSync(svg, "utf8")]).toEqual(["", expect.stringContaining(">w-tinylfu<")]);
  expect((await sim("a.txt", PLAIN, [], true)).err).toContain("Replaying: 100%");
});

it("runs as a command on standard input", () => {
  const input = gzipSync(PLAIN.repeat(10_000));
  const { status, stdout } = spawnSync(process.execPath, ["dist/cache-sim.js", "-"], { input });
  expect([status, `${stdout}`.split("\n")[0]]).toEqual([0, "80,000 requests, 4 distinct keys"]);
});
