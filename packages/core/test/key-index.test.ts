import { describe, expect, it } from "vitest";
import { bucketOf, hashString, MAX_HASHED_LENGTH, randomSeed } from "../src/tables/key-hash.ts";
import { KeyIndex } from "../src/tables/key-index.ts";
import { seededRandom } from "../testing/random.ts";

/** The smallest owner of an index, checked against a Map. */
class CheckedIndex extends KeyIndex<unknown> {
  model = new Map();
  free = [];
  capacity = 0;

  toggle(key) {
    const slot = this.findForWrite(key);
    if (slot !== (this.model.get(key) ?? 0)) throw new Error(`wrong slot for ${String(key)}`);
    if (slot !== 0) {
      this.removeKey(slot);
      this.model.delete(key);
      this.free.push(slot);
      return;
    }
    if (this.free.length === 0) {
      const capacity = this.capacity * 2 + 1;
      this.growKeys(capacity);
      while (this.capacity < capacity) this.free.push(++this.capacity);
    }
    const vacant = this.free.pop();
    this.addMissedKey(key, vacant);
    this.model.set(key, vacant);
  }

  /** Hands the slot of `held` to `key`, if the first is present and the second is not. */
  replace(held, key) {
    const slot = this.model.get(held);
    if (slot === undefined || this.find(key) !== 0) return;
    this.replaceKey(slot, key);
    if (this.findForWrite(key) !== slot || this.find(held) !== 0) throw new Error("not replaced");
    this.model.delete(held);
    this.model.set(key, slot);
  }

  longestChain() {
    const lengthFrom = (slot) => (slot === 0 ? 0 : 1 + lengthFrom(this.cells[2 * slot + 1] >> 2));
    return this.buckets.reduce((longest, slot) => Math.max(longest, lengthFrom(slot)), 0);
  }

  wrongKeys() {
    return [...this.model].filter(
      ([key, slot]) => this.find(key) !== slot || this.keyAt(slot) !== key,
    );
  }
}

const mixedKeys = (count) =>
  Array.from(
    { length: count },
    (_, i) => [i - 50, `k${i}`, `${"long".repeat(8)}${i}`, { i }, i + 0.5][i % 5],
  );

describe("KeyIndex", () => {
  it.each([1, 2, 3])(
    "agrees with a Map while short strings move between table and Map, seed %i",
    (seed) => {
      const random = seededRandom(seed);
      const keys = mixedKeys(200);
      const index = new CheckedIndex();
      const homes = new Set();
      for (let step = 0; step < 60_000; step++) {
        const key = keys[random(keys.length)];
        const churning = Math.floor(step / 15_000) % 2 === 0;
        if (random(2) === 0 && index.find(key) !== (index.model.get(key) ?? 0))
          throw new Error("wrong slot");
        if (churning) index.toggle(keys[random(2) === 0 ? keys.indexOf(key) : random(keys.length)]);
        if (churning) index.replace(key, keys[random(keys.length)]);
        if (step % 100 === 0) expect(index.wrongKeys()).toEqual([]);
        if (step > 15_000) homes.add(index.shortStringKind);
      }
      expect(homes.size).toBe(2);
    },
  );

  it("keeps every key when it outgrows 16-bit slots with its strings in the Map", () => {
    const index = new CheckedIndex();
    index.toggle("first");
    for (let i = 0; i < 2000; i++) index.find("first");
    expect(index.map.has("first")).toBe(true);
    for (const key of mixedKeys(70_000)) index.toggle(key);
    expect(index.wrongKeys()).toEqual([]);
    expect(index.map.has("first")).toBe(false);
  });

  it("hashes only the ends of strings until two end alike, and then spreads them all", () => {
    const index = new CheckedIndex();
    for (let i = 0; i < 300; i++) index.toggle(`customer:${1000 + i}`);
    index.toggle(7);
    expect(index.hashedSpan).toBeLessThan(MAX_HASHED_LENGTH);
    for (let i = 0; i < 300; i++) index.toggle(`${1000 + i}:customer`);
    expect(index.longestChain()).toBeLessThan(10);
    expect(index.map.size).toBe(0);
    expect(index.wrongKeys()).toEqual([]);
  });

  it("spreads strings that end alike when they move from the Map to the table", () => {
    const index = new CheckedIndex();
    index.toggle("first");
    for (let i = 0; i < 2000; i++) index.find("first");
    for (let i = 0; i < 300; i++) index.toggle(`${1000 + i}:customer`);
    expect(index.map.size).toBe(301);
    for (let i = 0; i < 10_000 && index.map.size > 0; i++) index.toggle("churn");
    expect(index.map.size).toBe(0);
    expect(index.longestChain()).toBeLessThan(10);
    expect(index.wrongKeys()).toEqual([]);
  });

  it("tells a string from the integer that equals its hash", () => {
    const index = new CheckedIndex();
    const twin = hashString("abc", index.hashedSpan, index.firstFactor, index.secondFactor);
    index.toggle("abc");
    expect(index.find(twin)).toBe(0);
    index.toggle(twin);
    index.toggle("abc");
    expect(index.find("abc")).toBe(0);
    expect(index.wrongKeys()).toEqual([]);
  });
});

describe("the hashes", () => {
  const SHIFT = 20;
  const fullest = (words, seed) => {
    const buckets = new Array(4096).fill(0);
    for (const word of words) buckets[bucketOf(word, seed, SHIFT)]++;
    return Math.max(...buckets);
  };

  it("differ from index to index", () => {
    expect(new Set(Array.from({ length: 20 }, () => new CheckedIndex().seed)).size).toBeGreaterThan(
      15,
    );
    expect(randomSeed() & 1).toBe(1);
  });

  it("spread integers that were chosen to collide under another seed", () => {
    const chosen = [];
    for (let key = 0; chosen.length < 500; key++)
      if (bucketOf(key, 0x2c1b3c6d, SHIFT) === 0) chosen.push(key);
    expect(fullest(chosen, 0x2c1b3c6d)).toBe(500);
    expect(fullest(chosen, 0x5bd1e995)).toBeLessThan(8);
  });

  it("give consecutive integers a bucket each", () => {
    expect(fullest(Array(4096).keys(), randomSeed())).toBe(1);
  });

  it.each([3, 4095, 4096, 4097, 2 ** 16, 2 ** 22, -4096])(
    "keep chains short on average over seeds, for multiples of %i",
    (stride) => {
      const random = seededRandom(1);
      const keys = Array.from({ length: 512 }, (_, i) => (i * stride) | 0);
      let sum = 0;
      for (let i = 0; i < 200; i++) sum += fullest(keys, (random(2 ** 31) << 1) | 1);
      expect(sum / 200).toBeLessThan(3);
    },
  );

  it.each([
    ["Aa", "BB"],
    ["aa", "\u8061\u8061"],
    ["a\u8061", "\u8061a"],
  ])("spread all strings made of the blocks %j and %j", (one, other) => {
    const keys = Array.from({ length: 1024 }, (_, i) =>
      i
        .toString(2)
        .padStart(10, "0")
        .replace(/./g, (bit) => (bit === "0" ? one : other)),
    );
    expect(
      fullest(
        keys.map((key) => hashString(key, MAX_HASHED_LENGTH, 0x2c1b3c6d, 0x297a2d39)),
        0x5bd1e995,
      ),
    ).toBeLessThan(8);
  });
});
