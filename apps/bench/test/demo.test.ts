import { once } from "node:events";
import { createServer } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import { runSuite } from "../src/harness/suite.ts";
import contenders from "../src/suites/demo/contenders.ts";
import { Ledger } from "../src/suites/demo/ledger.ts";
import { dataFolder, smokeRun } from "./smoke.ts";

const jsonLines = (records) => records.map((record) => JSON.stringify(record)).join("\n");
const topics = ["bone", "liver", "heart", "kidney"];
const files = {
  "scifact/corpus.jsonl": jsonLines(
    topics.map((topic, id) => ({ id: `${id}`, title: topic, text: `A study of the ${topic}.` })),
  ),
  "scifact/queries.jsonl": jsonLines([
    { text: "The liver regrows.", relevant: ["1"] },
    { text: "The heart beats.", relevant: ["2"] },
    { text: "The kidney filters.", relevant: ["0"] },
    { text: "Bone heals." },
  ]),
  "bing-queries/2020-01.tsv": [
    "Date\tQuery\tIsImplicitIntent\tCountry\tPopularityScore",
    ...topics.map((topic, i) => `2020-01-01\t${topic} virus\tTrue\tPeru\t${i + 1}`),
  ].join("\n"),
};
const run = (only) => smokeRun("demo", { files, only });

test("start-up is timed, and only claims whose cited abstract is found count", async () => {
  const { values } = await run(["start-up", "relevance"]);
  expect(values).toMatchObject([{ unit: "s" }, { value: 2, met: false }]);
});

test("a cached search is compared with a bare route", async () => {
  const { ratios } = await run(["throughput"]);
  expect(ratios).toMatchObject([{ subject: "demo", peer: "bare Fastify", target: 0.7 }]);
});

test("the caches save upstream calls", async () => {
  const [on, , off] = (await run(["end-to-end"])).tables[0].rows;
  expect(on[1]).toBeLessThan(off[1]);
  expect(on[4]).toBeGreaterThan(0);
  expect(off[4]).toBe(0);
  expect(off[5]).toBeGreaterThan(0);
});

test("the soak meets no stale result", async () => {
  const { values, tables } = await run(["soak"]);
  expect(values[0]).toMatchObject({ value: 0, met: true });
  expect(tables[0].rows[0][2]).toBeGreaterThanOrEqual(12);
});

test("the larger corpus has ten times the documents", async () => {
  const { tables } = await run(["scale"]);
  expect(tables[0].rows.map(([documents]) => documents)).toEqual([4, 40]);
});

test("a service that cannot start fails the case with its own message", async () => {
  const dataDir = dataFolder({ "scifact/corpus.jsonl": "{" });
  const { failures } = await runSuite("demo", { dataDir, only: ["start-up"], smoke: true });
  expect(failures[0].message).toMatch(/the server ended: .*corpus\.jsonl/);
});

test.each([
  [200, "wrong"],
  [500, "right"],
])("the load client refuses status %i with the %s body", async (status, text) => {
  const server = createServer((_, response) => {
    response.statusCode = status;
    response.end(text);
  });
  onTestFinished(() => server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const urls = { demo: `http://127.0.0.1:${server.address().port}/` };
  const client = contenders.demo({ urls, body: Buffer.from("right"), milliseconds: 1 });
  await expect(client.round()).rejects.toThrow("unexpected reply");
});

describe("the ledger", () => {
  const showing = (version) => [{ title: `quokka version ${version}` }];

  test("holds a search to what was acknowledged before it began", () => {
    const ledger = new Ledger();
    ledger.acknowledge("quokka", 1);
    const earlier = ledger.beginSearch("quokka");
    ledger.acknowledge("quokka", 2);
    const later = ledger.beginSearch("quokka");
    expect([earlier(showing(1)), later(showing(1)), later(showing(2))]).toEqual([
      false,
      true,
      false,
    ]);
  });

  test("allows a note to be absent only once its deletion has begun", () => {
    const ledger = new Ledger();
    ledger.acknowledge("quokka", 1);
    const isStale = ledger.beginSearch("quokka");
    expect(isStale([])).toBe(true);
    ledger.beginDeletion("quokka", 2);
    expect(isStale([])).toBe(false);
    ledger.acknowledge("quokka", 2);
    expect(ledger.beginSearch("quokka")(showing(1))).toBe(true);
  });
});
