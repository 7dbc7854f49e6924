import { expect, it } from "vitest";
import { show } from "../src/support/arguments.ts";

it.each([
  ["valkey://user:p@ss@host:1/0", '"valkey://***@host:1/0"'],
  ["valkey://host", '"valkey://host"'],
  ["a@b", '"a@b"'],
])("shows %s without its credentials", (value, shown) => {
  expect(show(value)).toBe(shown);
});
