import { readdirSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { embedOnce, readQuestions } from "../src/suites/semantic/banking.ts";
import { wordEmbedder } from "../src/suites/semantic/vectors.ts";
import { dataFolder, smokeRun } from "./smoke.ts";

/** Each of four intents has its own words, and its questions differ in one more. */
function questions(count, extra = []) {
  const rows = Array.from({ length: count }, (_, i) => {
    const intent = ["card", "loan", "fee", "pin"][i % 4];
    const words = [..."bcdfghjklmnpqrstvwxz"].map((letter) => `${intent}${letter}o`);
    return `"${words.join(" ")} ${["now", "soon", "again"][i % 3]}",${intent}`;
  });
  return ["text,category", ...rows, ...extra].join("\n");
}

const files = {
  "banking77/train.csv": questions(280),
  "banking77/test.csv": questions(12, Array(4).fill("something unheard of,other")),
};

test("every scan finds the same hits, and memory is weighed", async () => {
  const only = ["miss", "hit", "miss-loose", "miss-large", "scopes", "storage"];
  const { ratios, values, notes } = await smokeRun("semantic", { files, only });
  expect(ratios).toHaveLength(8);
  expect(ratios[0]).toMatchObject({
    subject: "@cache/semantic",
    peer: "plain JavaScript",
    target: 30,
  });
  expect(notes[0]).toContain("hnswlib-node is left out");
  expect(values.map(({ atMost }) => atMost)).toEqual([6, 6]);
});

test("questions of an intent that was left out miss", async () => {
  const only = ["quality", "quality-unguarded", "quality-redealt"];
  const { tables, values } = await smokeRun("semantic", { files, only });
  expect(tables[0].rows.at(-1).slice(0, 4)).toEqual(["fixed", 0.9, (100 * 9) / 16, 0]);
  expect(values.map(({ value }) => value)).toEqual(Array(5).fill(0));
});

test("the guard and learning are scored", async () => {
  const claim = (verb) => JSON.stringify({ text: `${"so ".repeat(9)}the drug ${verb} cell death` });
  const more = {
    "scifact/queries.jsonl": ["induces", "prevents"].map(claim).join("\n"),
    "bing-queries/2020-01.tsv": `head\n${"day\tflu\tTrue\tPeru\t1\n".repeat(2)}day\tcold\tTrue\tChile\t1`,
  };
  const only = ["near-copies", "learn-2", "learn-drift", "learn-bing", "learn-cost"];
  const { tables, ratios } = await smokeRun("semantic", { files: { ...files, ...more }, only });
  const [guard, banking, drift, bing] = tables.map(({ rows }) => rows);
  expect(guard[0].slice(1)).toEqual(["1", "0", 0]);
  // There are thirteen distinct texts, so nearly every question repeats an earlier one.
  for (const [, served, wrong] of [banking[1], drift[3]])
    expect([served > 95, wrong]).toEqual([true, 0]);
  expect(bing.map(([, served]) => served)).toEqual([0, 0, 0, 0]);
  expect(ratios).toHaveLength(4);
});

test("vectors are computed once, and again if their file is cut short", async () => {
  const dir = dataFolder();
  const embedder = { id: "counted", embed: vi.fn(wordEmbedder.embed) };
  const first = await embedOnce(embedder, ["a b"], dir);
  expect(await embedOnce(embedder, ["a b"], dir)).toEqual(first);
  expect(embedder.embed).toHaveBeenCalledTimes(1);
  truncateSync(join(dir, readdirSync(dir)[0]), 8);
  expect(await embedOnce(embedder, ["a b"], dir)).toEqual(first);
  expect(embedder.embed).toHaveBeenCalledTimes(2);
});

test("questions are read as a spreadsheet saves them, and a bad record is named", async () => {
  const dir = dataFolder({
    saved: '\ufeffText;Category\r\n"Hello, bank";greeting\r\n\r\n',
    latin: Buffer.from("text,category\ncaf\xe9,food", "latin1"),
    bad: "text,category\nhello,\n",
  });
  expect(await readQuestions(join(dir, "saved"))).toEqual([
    { text: "Hello, bank", label: "greeting" },
  ]);
  await expect(readQuestions(join(dir, "bad"))).rejects.toThrow("record 1");
  await expect(readQuestions(join(dir, "latin"))).rejects.toThrow("UTF-8");
});
