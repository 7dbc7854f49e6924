import { afterEach, expect, it, vi } from "vitest";
import { ExpiryQueue, NEVER } from "../src/tables/expiry/expiry-queue.ts";
import { KeyExpiries } from "../src/tables/expiry/key-expiries.ts";
import { RecentMap } from "../src/tables/recent-map.ts";
import { seededRandom } from "../testing/random.ts";

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

it.each([1, 2, 3])("always knows the first expiry, as a plain list does, seed %i", (seed) => {
  const random = seededRandom(seed);
  const queue = new ExpiryQueue();
  const model = new Array(60).fill(NEVER);
  for (let step = 0; step < 5000; step++) {
    const slot = random(3) === 0 && queue.size > 0 ? queue.first : random(model.length);
    model[slot] = random(3) === 0 ? NEVER : random(100);
    queue.set(slot, model[slot]);
    const least = Math.min(...model);
    const found = [least, least + 1].map((now) => model[queue.expired(() => now)]);
    expect([queue.size, queue.at(slot), found]).toEqual([
      model.filter(Number.isFinite).length,
      model[slot],
      [undefined, least === NEVER ? undefined : least],
    ]);
  }
});

it("frees expired keys with one timer, outlasts a callback that throws, and then stops", () => {
  vi.useFakeTimers();
  const warning = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const removed = [];
  const expiries = new KeyExpiries(Date.now, (key) => removed.push(key) === 1 && JSON.parse("{"));
  for (let i = 0; i < 5000; i++) expiries.set(i, Date.now() + 2000);
  expiries.set(0, NEVER);
  expiries.delete(1);
  vi.advanceTimersByTime(2000);
  expect([removed, vi.getTimerCount()]).toEqual([[], 1]);
  vi.advanceTimersByTime(200);
  expect([removed.length, vi.getTimerCount(), warning.mock.calls.length]).toEqual([4998, 0, 1]);
});

it("keeps at least the keys that were set last in a RecentMap, and not many more", () => {
  const random = seededRandom(1);
  const map = new RecentMap(20);
  let order = [];
  for (let step = 0; step < 2000; step++) {
    const key = random(60);
    map.set(key, step);
    order = [...order.filter((other) => other !== key), key];
    expect([[...map.keys()].slice(-20), map.size <= 25]).toEqual([order.slice(-20), true]);
  }
});

it.each([
  ["runs", () => Date.now(), ["k"]],
  ["stands still", () => 0, []],
])("needs few timers for a long TTL, on a clock that %s", (_, now, expected) => {
  vi.useFakeTimers({ loopLimit: 50 });
  const removed = [];
  const expiries = new KeyExpiries(now, (key) => removed.push(key));
  expiries.set("k", now() + 86_400_000);
  vi.runAllTimers();
  expect(removed).toEqual(expected);
});

it("frees a brief entry soon, although it was waiting for a lasting one", () => {
  vi.useFakeTimers();
  const removed = [];
  const expiries = new KeyExpiries(Date.now, (key) => removed.push(key));
  expiries.set("lasting", Date.now() + 86_400_000);
  vi.advanceTimersByTime(3_600_000);
  expiries.set("brief", Date.now() + 500);
  vi.advanceTimersByTime(600);
  expect(removed).toEqual(["brief"]);
});
