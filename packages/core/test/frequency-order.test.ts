import { expect, it } from "vitest";
import { FrequencyOrder } from "../src/tables/frequency-order.ts";
import { seededRandom } from "../testing/random.ts";

it.each([1, 3, 40])("orders %i slots by count, then by last use", (capacity) => {
  const random = seededRandom(capacity);
  const order = new FrequencyOrder();
  order.grow(capacity);
  const model = new Map();
  for (let step = 0; step < 3000; step++) {
    const slot = 1 + random(1 + random(capacity));
    const count = model.get(slot);
    model.delete(slot);
    if (count === undefined && random(4) === 0) {
      const highest = Math.max(1, ...model.values()) + random(2);
      order.append(slot, highest);
      model.set(slot, highest);
    } else if (count === undefined) {
      order.add(slot);
      model.set(slot, 1);
    } else if (random(15) === 0) {
      order.remove(slot);
    } else {
      order.increment(slot);
      model.set(slot, count + 1);
    }
    if (model.size > 0 && random(10) === 0) {
      const first = order.first();
      order.restartFirst();
      model.delete(first);
      model.set(first, 1);
    }
    const expected = [...model].sort((a, b) => a[1] - b[1]);
    expect([...order.descending()].reverse().map((at) => [at, order.countAt(at)])).toEqual(
      expected,
    );
    expect(order.first()).toBe(expected[0]?.[0] ?? 0);
  }
});
