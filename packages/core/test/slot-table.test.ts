import { expect, it } from "vitest";
import { SlotTable } from "../src/tables/slot-table.ts";

class Table extends SlotTable<string, number> {
  growths: number[] = [];
  protected grown(capacity: number) {
    this.growths.push(capacity);
  }
  add(key: string, value: number) {
    this.find(key);
    return this.occupy(key, value, 40);
  }
}

it("doubles up to the limit, and reuses slots", () => {
  const table = new Table();
  for (let i = 1; i <= 40; i++) expect(table.add(`k${i}`, i)).toBe(i);
  table.vacate(7);
  expect([table.size, table.find("k7"), table.values[7]]).toEqual([39, 0, undefined]);
  expect(table.add("new", 0)).toBe(7);
  table.find("other");
  table.reassign(9, "other", -1);
  expect([table.find("k9"), table.find("other"), table.values[9]]).toEqual([0, 9, -1]);
  expect(table.growths).toEqual([16, 32, 40]);
});
