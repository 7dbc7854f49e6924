import { once } from "node:events";
import { connect } from "node:net";
import { join } from "node:path";
import { deferred } from "@cache/core/testing/async";
import iconv from "iconv-lite";
import { expect, it, vi } from "vitest";
import { readConfig } from "../src/config.ts";
import { parseFlags } from "../src/flags.ts";
import { main } from "../src/main.ts";
import {
  call,
  folderWith,
  found,
  run,
  searxngEngine,
  serve,
  serveBuilt,
  upstream,
} from "./fixture.ts";

const configOf = (text) => readConfig(join(folderWith({ "c.toml": text }), "c.toml"), () => {});

it("listens on loopback and asks no web engine unless told to", () => {
  expect(parseFlags([])).toMatchObject({ host: "127.0.0.1", web: [] });
  expect(parseFlags(["--web"]).web).toEqual([
    "wikipedia",
    "arxiv",
    "crossref",
    "stackoverflow",
    "github",
  ]);
  expect(parseFlags(["--web", "arxiv,github", "--docs", "a", "b", "--docs", "c"])).toMatchObject({
    web: ["arxiv", "github"],
    docs: ["a", "b", "c"],
  });
});

it("prints its help", async () => {
  const { code, stdout } = await run(["--help"]).exited;
  expect(code).toBe(0);
  for (const flag of ["port", "host", "docs", "data-dir", "config", "web"])
    expect(stdout).toContain(`--${flag}`);
});

it("reads durations, however the file was saved", async () => {
  const text =
    '[cache]\r\ndefault_ttl = "90 s"\r\n[cache.ttl_overrides]\r\nwikipedia = "2d"\r\narxiv = "1h30m"\r\ngithub = 0';
  expect((await configOf(iconv.encode(text, "utf-16le", { addBOM: true }))).cache).toMatchObject({
    default_ttl: 90_000,
    ttl_overrides: { wikipedia: 172_800_000, arxiv: 5_400_000, github: 0 },
  });
});

it.each([
  ["[cache]\ndefault_tll = 1", /c\.toml: unknown key "cache\.default_tll"/],
  ['[cache]\ndefault_ttl = "soon"', /cache\.default_ttl must be a duration.*"soon"/],
  ["[cache]\ndefault_ttl = 300", /cache\.default_ttl must be a duration.*300/],
  ['[cache]\ndefault_ttl = "0s"', /cache\.default_ttl must be above zero/],
  ['[cache.ttl_overrides]\nwikipedia = "48x"', /ttl_overrides\.wikipedia.*"48x"/],
  ['[cache]\nenabled = "yes"', /cache\.enabled must be a boolean/],
  ['[api_keys]\na = "k"\nb = "k"', /one key for two sources/],
  ['[engines.notes]\ntype = "searxng"', /engines\.notes is not a usable/],
  ['[engines.github]\nbase_url = "ftp://x"', /base_url must be an http/],
  ["[api_keys]\na = secret", /c\.toml:2: (?!.*secret)/s],
])("names the fault in a config file (%#)", async (text, message) => {
  await expect(configOf(text)).rejects.toThrow(message);
});

it.each([
  [{ config: "[engines.google]" }, /engines\.google needs a type/],
  [{ config: '[engines.google]\ntype = "searxng"' }, /engines\.google needs a base_url/],
  [{ args: ["--web", "altavista"] }, /"altavista"/],
  [{ args: ["--host", ""] }, /must not be empty/],
  [{ args: ["--port", "70000"] }, /70000/],
  [{ docs: null, args: ["file.md"] }, /unexpected argument 'file\.md'/],
])("refuses to start on wrong settings (%#)", async (options, message) => {
  await expect(serve(options)).rejects.toThrow(message);
});

it("gives one line and no stack trace for what the user got wrong", async () => {
  const { port } = new URL((await upstream(() => "")).url);
  const folder = folderWith({ "empty.jsonl": "", file: "" });
  const faults = [
    [["--port", port], `port ${port}: address already in use`],
    [["--docs", "missing.jsonl"], "missing.jsonl: no such file"],
    [["--docs", join(folder, "empty.jsonl")], "empty.jsonl holds no documents"],
    [["--config", "missing.toml"], "missing.toml: no such file"],
    [["--data-dir", join(folder, "file")], "not a directory"],
    [["--valkey", "http://user:secret@127.0.0.1:1"], "Valkey: url"],
    [["--prot", "1"], "--prot"],
  ];
  for (const [args, message] of faults) {
    const { code, stderr } = await run(args).exited;
    expect([code, stderr.trimEnd().split("\n")]).toEqual([1, [expect.stringContaining(message)]]);
  }
});

it("prints its URL once it can search", async () => {
  const stop = deferred();
  const log = { info: vi.fn(), warn: vi.fn() };
  const ended = main(
    ["--port", "0", "--data-dir", folderWith(), "--no-semantic"],
    log,
    stop.promise,
  );
  const url = await vi.waitFor(
    () => /Ready at (\S+)/.exec(log.info.mock.calls.join(" "))[1],
    20_000,
  );
  expect((await call(`${url}/healthz`)).status).toBe(200);
  stop.resolve();
  await ended;
});

it("on SIGTERM answers the search in flight, drops idle connections and exits with 0", async () => {
  const asked = deferred();
  const release = deferred();
  const web = await upstream(() => {
    asked.resolve();
    return release.promise;
  });
  const { url, child, exited } = await serveBuilt({ config: searxngEngine("google", web.url) });
  const unused = connect(new URL(url).port, "127.0.0.1").on("error", () => {});
  await once(unused, "connect");
  const reply = fetch(`${url}/search?q=x&format=json`);
  await asked.promise;
  child.kill("SIGTERM");
  await once(unused.resume(), "close");
  release.resolve(found("https://x/"));
  expect((await (await reply).json()).results).toHaveLength(1);
  expect((await exited).code).toBe(0);
});
