import { expect, it } from "vitest";
import { scopeFields } from "../src/codec/scope-fields.ts";

it("keeps an absent field apart from an empty one, and names a bad one", () => {
  const fields = { source: "a", destination: ["b"], namespace: "" };
  expect(scopeFields(fields)).toEqual(["a", ["b"], null, ""]);
  expect(() => scopeFields({ ...fields, profile: 1 })).toThrow("profile must be a string");
});
