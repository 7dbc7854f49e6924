import { expect, test } from "vitest";
import { smokeRun } from "./smoke.ts";

const abstract = (id) => JSON.stringify({ id: `${id}`, title: "Title", text: `Text ${id}` });
const files = {
  "scifact/corpus.jsonl": Array.from({ length: 30 }, (_, id) => abstract(id)).join("\n"),
};

test("the disk cache reads back what cacache does, evicts at both sizes and keeps large values", async () => {
  const { ratios, values } = await smokeRun("disk", { files });
  expect(ratios).toMatchObject([
    { subject: "@cache/disk", peer: "cacache", target: 2.5 },
    { subject: "@cache/disk", peer: "cacache", target: 3 },
    { subject: "@cache/disk", peer: "cacache", target: 1 },
    { subject: "@cache/disk", peer: "cacache", target: 1 },
    { subject: "larger", peer: "smaller" },
    { subject: "larger", peer: "smaller" },
  ]);
  expect(values.map(({ atMost }) => atMost)).toEqual([
    200,
    500,
    undefined,
    undefined,
    ...new Array(8).fill(10),
  ]);
});
