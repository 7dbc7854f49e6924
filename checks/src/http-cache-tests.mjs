// Usage: node http-cache-tests.mjs memory|tiered [TEST_ID...]
// Runs the public HTTP caching tests through undici on one store, and prints the ids of those that pass.
import { once } from "node:events";
import { createServer } from "node:http";
import { TieredCache } from "@cache/tiered";
import { undiciStore } from "@cache/tiered/undici";
import { ValkeyStore } from "@cache/valkey";
import { getResults, runTests } from "http-cache-tests/client/runner.mjs";
import handleConfig from "http-cache-tests/server/handle-config.mjs";
import handleState from "http-cache-tests/server/handle-state.mjs";
import handleTest from "http-cache-tests/server/handle-test.mjs";
import suites from "http-cache-tests/tests/index.mjs";
import { Agent, cacheStores, interceptors, request } from "undici";

const [kind, ...only] = process.argv.slice(2);
const report = console.log;
console.log = () => {};

// The suite's own server would listen on every interface.
const handlers = { config: handleConfig, state: handleState, test: handleTest };
const server = createServer((incoming, response) => {
  const [, name, ...rest] = new URL(incoming.url, "http://localhost").pathname.split("/");
  handlers[name](rest, incoming, response);
});
await once(server.listen(0, "127.0.0.1"), "listening");

const url = process.env.VALKEY_URL;
const store =
  kind === "memory"
    ? new cacheStores.MemoryCacheStore({ maxCount: 100_000 })
    : undiciStore(new TieredCache({ store: new ValkeyStore({ url, keyPrefix: "http" }) }));
const dispatcher = new Agent().compose(interceptors.cache({ store }));

/** As much of `fetch` as the suite uses. The real one changes a request's caching headers. */
async function fetchAsGiven(address, { method, headers = [], body } = {}) {
  const sent = Object.fromEntries(new Headers(headers));
  const reply = await request(address, { dispatcher, method, headers: sent, body });
  const text = await reply.body.text();
  const pairs = Object.entries(reply.headers).map(([name, value]) => [
    name,
    [value].flat().join(", "),
  ]);
  return { status: reply.statusCode, headers: new Headers(pairs), text: async () => text };
}

const chosen = suites.map(({ tests }) => ({
  tests: tests.filter(({ id }) => only.length === 0 || only.includes(id)),
}));
await runTests(chosen, fetchAsGiven, false, `http://127.0.0.1:${server.address().port}`, 200);
const results = Object.entries(getResults());
report(
  JSON.stringify({
    ran: results.length,
    passed: results.filter(([, result]) => result === true).map(([id]) => id),
  }),
);
process.exit(0);
