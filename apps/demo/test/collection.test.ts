import { readFileSync } from "node:fs";
import { seededRandom } from "@cache/core/testing/random";
import { expect, it } from "vitest";
import { Collection } from "../src/collections/collection.ts";
import { indexTerms, termCounter } from "../src/collections/terms.ts";
import { TextIndex } from "../src/collections/text-index.ts";
import { readPath } from "../src/documents/read-path.ts";
import { dataFolder, hasData } from "./fixture.ts";

function collectionOf(...texts) {
  const collection = new Collection("c");
  for (const [i, text] of texts.entries()) collection.put({ id: `${i}`, title: `${i}`, text });
  return collection;
}
const ids = (collection, query, page = 1) =>
  collection.search(query, page).map(({ title }) => title);

it.each([
  ["cafe", "Un café"],
  ["CAFÉ", "a cafe"],
  ["caf\u00e9", "cafe\u0301"],
  ["strasse", "Die Straße"],
  ["缓存", "这是一个缓存系统"],
  ["猫", "我的猫很小"],
  ["キャッシュ", "高速なｷｬｯｼｭです"],
  ["node", "使用Node开发"],
  ["поиск", "Быстрый Поиск"],
  ["acme", "Made by Acme™"],
  ["warning", "⚠\ufe0fWarning"],
  ["葛飾", "葛\u{e0100}飾区"],
  ["running", "she runs"],
  ["the who", "The Who"],
  ["constructor", "a constructor"],
  ["otters and many words that it lacks", "otters"],
])("finds %s in %s", (query, text) => {
  expect(ids(collectionOf("unrelated 天气", text), query)).toEqual(["1"]);
});

it("finds nothing for punctuation", () => {
  expect(ids(collectionOf("a * b"), "*")).toEqual([]);
});

it("ranks by relevance, ten to a page", () => {
  const collection = collectionOf(...Array(24).fill("red"), "red fox");
  const pages = [1, 2, 3, 4].map((page) => ids(collection, "red fox", page));
  expect(pages.map((page) => page.length)).toEqual([10, 10, 5, 0]);
  expect(pages[0][0]).toBe("24");
  expect(new Set(pages.flat()).size).toBe(25);
});

it("shows the passage that matches", () => {
  const [{ content }] = collectionOf(
    `${"Filler here. ".repeat(99)}The otter sleeps. ${"More. ".repeat(99)}`,
  ).search("otters", 1);
  expect(content).toMatch(/^… The otter sleeps\. More\..* …$/);
  expect(content.length).toBeLessThan(310);
});

it.skipIf(!hasData)(
  "has a cited abstract in the top ten for at least 73 of 100 SciFact claims",
  async () => {
    const collection = new Collection("c");
    await collection.putAll(
      await readPath(`${dataFolder}/scifact/corpus.jsonl`, () => {}),
      () => {},
    );
    const claims = readFileSync(`${dataFolder}/scifact/queries.jsonl`, "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line))
      .filter(({ relevant }) => relevant?.length > 0)
      .slice(0, 100);
    const answered = claims.filter(({ text, relevant }) =>
      collection.search(text, 1).some(({ url }) => relevant.includes(url.split("id=")[1])),
    );
    expect(answered.length).toBeGreaterThanOrEqual(73);
  },
);

it.each([
  ["accents", "\u0301\u0316".repeat(5e5)],
  ["letters", `é${"a".repeat(1e7)}—`],
])("indexes a text with an endless run of %s", (_what, run) => {
  expect(ids(collectionOf(`${run} otters`), "otters")).toEqual(["0"]);
});

it("ranks as MiniSearch's own search does, while documents come and go", () => {
  const random = seededRandom(1);
  const words = (most) => Array.from({ length: random(most) }, () => `w${random(1 + random(40))}`);
  const index = new TextIndex({ fields: ["title", "text"] });
  const documents = [];
  for (let id = 0; id < 400; id++) {
    documents.push({ id, title: words(4).join(" "), text: words(20).join(" ") });
    index.add(documents.at(-1));
    if (random(3) === 0) index.remove(documents.splice(random(documents.length), 1)[0]);

    const terms = [...new Set(words(6))];
    const count = 1 + random(30);
    // Scores are compared, not ids, because the two add in different orders and so round ties apart.
    const scores = new Map(index.search(terms.join(" ")).map(({ id, score }) => [id, score]));
    const best = index.best(terms, count);
    expect(new Set(best).size).toBe(best.length);
    expect(best.map((each) => scores.get(each))).toEqual(
      [...scores.values()].slice(0, count).map((score) => expect.closeTo(score, 9)),
    );
  }
});

it("counts a word as its own term in a snippet, however the stemmer respells it", () => {
  const text = readFileSync(new URL("../../../docs/demo.md", import.meta.url), "utf8");
  const words = new Set(
    `${text} happy sky hoping sensibility ability relational café`.split(/\s+/),
  );
  const missed = [...words].filter((word) => {
    const terms = [...new Set(indexTerms(word))];
    return termCounter([...terms, "zzz"])(`Q ${word}.`) !== terms.length;
  });
  expect(missed).toEqual([]);
});
