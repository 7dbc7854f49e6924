import { afterEach, expect, it, vi } from "vitest";
import { knownOptions, unknownOption } from "../src/support/unknown-option.ts";

afterEach(() => vi.restoreAllMocks());

it.each([
  ["maxSize", "did you mean maxBytes?"],
  ["max", "did you mean maxEntries?"],
  ["maxbytes", "did you mean maxBytes?"],
  ["tll", "did you mean ttl?"],
  ["constructor", "the options are maxEntries, maxBytes, ttl"],
])("says what %s probably meant", (name, hint) => {
  const { message } = unknownOption(name, ["maxEntries", "maxBytes", "ttl"]);
  expect(message).toBe(`there is no option "${name}"; ${hint}`);
});

it("warns once for each name of each owner, and not of one that is undefined", () => {
  const emit = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const options = { ttl: 1, tll: 2, absent: undefined };
  for (const owner of ["A", "A", "B"]) expect(knownOptions(owner, options, ["ttl"])).toBe(options);
  expect(emit.mock.calls).toEqual(
    ["A", "B"].map((owner) => [
      `${owner}: there is no option "tll"; did you mean ttl?`,
      { code: "CACHE_UNKNOWN_OPTION" },
    ]),
  );
});

it("warns through the logger, where the owner takes one", () => {
  const logger = { warn: vi.fn() };
  knownOptions("C", { logger, loger: 1 }, ["logger"]);
  expect(logger.warn.mock.calls).toEqual([
    [{ code: "CACHE_UNKNOWN_OPTION", option: "loger" }, expect.stringContaining("mean logger?")],
  ]);
});
