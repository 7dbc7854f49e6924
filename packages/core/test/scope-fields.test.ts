import { expect, it, vi } from "vitest";
import { otherFields, scopeFields } from "../src/codec/scope-fields.ts";

it("keeps an absent field apart from an empty one, and names a bad one", () => {
  const fields = { source: "a", destination: ["b"], namespace: "" };
  expect(scopeFields(fields)).toEqual(["a", ["b"], null, ""]);
  expect(() => scopeFields({ ...fields, profile: 1 })).toThrow("profile must be a string");
});

it("keeps the rest of an object whose getter throws, and warns of that and of a symbol", () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const user = Object.defineProperty({ id: 7 }, "x", {
    enumerable: true,
    get: () => JSON.parse("{"),
  });
  expect(otherFields("key", { user, [Symbol("s")]: 1 }, [])).toBe(',"user":{"id":7}');
  expect(warn.mock.calls.map(([message]) => String(message))).toEqual([
    expect.stringMatching(/symbol/),
    expect.stringMatching(/getter "x"/),
  ]);
  warn.mockRestore();
});
