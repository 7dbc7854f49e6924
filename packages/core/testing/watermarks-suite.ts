import { describe, expect, it } from "vitest";
import type { Watermarks } from "../src/contracts/watermarks.ts";

/** The behaviour that every Watermarks shares. */
export function watermarksSuite(name: string, create: () => Watermarks) {
  describe(`${name} as Watermarks`, () => {
    it.each(["users", "", "__proto__"])("keeps a rising counter for %j alone", (destination) => {
      const watermarks = create();
      expect(watermarks.current(destination)).toBe(0);
      const first = watermarks.advance(destination);
      const second = watermarks.advance(destination);
      expect(first).toBeGreaterThan(0);
      expect(second).toBeGreaterThan(first);
      expect([watermarks.current(destination), watermarks.current("other")]).toEqual([second, 0]);
    });
  });
}
