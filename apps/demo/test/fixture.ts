import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";
import { parseFlags } from "../src/flags.ts";
import { start } from "../src/start.ts";

export const dataFolder = resolve("../..", process.env.CACHE_DATA_DIR ?? "../shared/data");
export const hasData = existsSync(dataFolder);

export const jsonl = (...records) => records.map((record) => JSON.stringify(record)).join("\n");

export const ANIMALS = jsonl(
  { id: "1", title: "Otters", text: "Otters float and hold hands while they sleep." },
  { id: "2", title: "Owls", text: "Owls hunt at night.", url: "https://example.org/owls" },
);

/** A folder with these files, removed after the test. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "cache-demo-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Unlike fetch, this can set any header. */
export function call(url, { method = "GET", headers = {}, body } = {}) {
  return new Promise((done, fail) => {
    const sent = request(url, { method, headers, agent: false }, async (reply) => {
      const text = Buffer.concat(await reply.toArray()).toString();
      const json = reply.headers["content-type"]?.includes("json") ? JSON.parse(text) : undefined;
      done({ status: reply.statusCode, headers: reply.headers, text, json });
    });
    sent.on("error", fail).end(body);
  });
}

function clientOf(url) {
  const get = (path, headers) => call(url + path, { headers });
  const send = (method, path, body, headers) =>
    call(url + path, {
      method,
      headers: { "content-type": "application/json", ...headers },
      body: body === undefined ? undefined : JSON.stringify(body),
    });
  const search = async (q, parameters, headers) =>
    (await get(`/search?${new URLSearchParams({ q, format: "json", ...parameters })}`, headers))
      .json;
  const titles = async (...args) => (await search(...args)).results.map(({ title }) => title);
  return { url, get, send, search, titles };
}

function argumentsFor({
  folder,
  config,
  docs = join(folder, "animals.jsonl"),
  args = [],
  semantic = false,
}) {
  if (!existsSync(join(folder, "animals.jsonl")))
    writeFileSync(join(folder, "animals.jsonl"), ANIMALS);
  const file = join(folderWith({ "config.toml": config ?? "" }), "config.toml");
  const own = ["--port", "0", "--data-dir", join(folder, "data"), "--config", file];
  return [
    ...own,
    ...(docs ? ["--docs", docs] : []),
    ...(semantic ? [] : ["--no-semantic"]),
    ...args,
  ];
}

/** The service in this process, on a free port, stopped after the test. */
export async function serve({ folder = folderWith(), wait = true, ...options } = {}) {
  const lines = [];
  const log = { info: (line) => lines.push(line), warn: (line) => lines.push(line) };
  const running = await start(parseFlags(argumentsFor({ folder, ...options })), log);
  onTestFinished(running.stop);
  if (wait) await running.service.ready;
  return { ...running, ...clientOf(running.url), folder, lines };
}

/** The built command in a process of its own. */
export function run(args, env = {}) {
  const child = spawn(process.execPath, [resolve("dist/index.js"), ...args], {
    cwd: folderWith(),
    env: { ...process.env, ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].on("data", (chunk) => {
      output[name] += chunk;
    });
  }
  const exited = once(child, "close").then(([code]) => ({ code, ...output }));
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await exited;
  });
  return { child, output, exited };
}

/** As `serve`, in a process of its own. */
export async function serveBuilt({ folder = folderWith(), env, ...options } = {}) {
  const started = run(argumentsFor({ folder, ...options }), env);
  const url = await new Promise((done, fail) => {
    started.child.stdout.on("data", () => {
      const found = /Ready at (\S+)\n/.exec(started.output.stdout);
      if (found) done(found[1]);
    });
    started.exited.then(({ stderr }) => fail(new Error(stderr)));
  });
  return { ...started, ...clientOf(url), folder };
}

/** A loopback server. `answer` returns a body, or `{ status, headers, body }`, or writes the reply itself. */
export async function upstream(answer) {
  const requests = [];
  const server = createServer(async (incoming, reply) => {
    const { pathname, searchParams } = new URL(incoming.url, "http://localhost");
    const asked = {
      path: pathname,
      query: Object.fromEntries(searchParams),
      headers: incoming.headers,
    };
    requests.push(asked);
    const given = await answer(asked, reply);
    if (given === undefined) return;
    const { status = 200, headers, body } = given.body === undefined ? { body: given } : given;
    reply.writeHead(status, headers).end(typeof body === "string" ? body : JSON.stringify(body));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

/** The config of an engine at a SearXNG instance. */
export const searxngEngine = (name, url, more = "") =>
  `[engines.${name}]\ntype = "searxng"\nbase_url = "${url}"\n${more}\n`;

/** A SearXNG reply with one result for each URL. */
export const found = (...urls) => ({
  results: urls.map((url) => ({ url, title: url, content: "" })),
});
