import { expect, it } from "vitest";
import { scopeKey } from "../src/index.ts";

const base = { source: "s", destination: "d" };

it("takes in every field but the query", () => {
  const extras = [
    {},
    { subject: "ada" },
    { subject: "bob" },
    { limit: 1 },
    { user: { id: 1 } },
    { user: { id: 2 } },
  ];
  expect(new Set(extras.map((extra) => scopeKey({ ...base, ...extra }))).size).toBe(extras.length);
  expect(scopeKey({ ...base, query: "cats", subject: undefined })).toBe(scopeKey(base));
});
