import { checkNumber, checkObject, checkOptionalFunction, outOfRange } from "@cache/core/arguments";
import { keyText } from "@cache/core/key-text";
import { unknownOption } from "@cache/core/unknown-option";

/** How often a cache may be wrong, and how it can tell. */
export interface LearnOptions<V = unknown> {
  /** The share of hits that may be wrong: above 0 and under 1. */
  maxWrongShare: number;
  /**
   * Whether one value would do in place of the other. Synchronous, and called up to ten times for
   * each value that is loaded or set. Default: deep equality.
   */
  sameAnswer?(a: V, b: V): boolean;
  /** The share of would-be hits that `getOrLoad` loads anyway, as a check: 0 to 1. Default: 0.05. */
  auditShare?: number;
  /** Decides which hits are audited. Default: 1. */
  seed?: number;
}

const OPTIONS: readonly string[] = ["maxWrongShare", "sameAnswer", "auditShare", "seed"];

const DEFAULT_AUDIT_SHARE = 0.05;

/** Checks the options and fills in the defaults. */
export function learnSettingsOf<V>(options: LearnOptions<V>): Required<LearnOptions<V>> {
  for (const name in checkObject("learn", options)) {
    if (!OPTIONS.includes(name)) throw unknownOption(name, OPTIONS);
  }
  const { maxWrongShare, sameAnswer, auditShare = DEFAULT_AUDIT_SHARE, seed = 1 } = options;
  if (checkNumber("learn.maxWrongShare", maxWrongShare) <= 0 || maxWrongShare >= 1) {
    throw outOfRange("learn.maxWrongShare", "above 0 and under 1", maxWrongShare);
  }
  if (checkNumber("learn.auditShare", auditShare) < 0 || auditShare > 1) {
    throw outOfRange("learn.auditShare", "from 0 to 1", auditShare);
  }
  if (!Number.isSafeInteger(checkNumber("learn.seed", seed))) {
    throw outOfRange("learn.seed", "a whole number", seed);
  }
  return {
    maxWrongShare,
    sameAnswer:
      checkOptionalFunction("learn.sameAnswer", sameAnswer) ??
      globalThis.process?.getBuiltinModule?.("node:util")?.isDeepStrictEqual ??
      haveOneKey,
    auditShare,
    seed,
  };
}

/** Deep equality outside Node.js. A value with a function or a class's instance equals itself alone. */
function haveOneKey(a: unknown, b: unknown): boolean {
  let isSure = true;
  const textOf = (value: unknown): string | undefined =>
    keyText(value, "an answer", () => {
      isSure = false;
    });
  return a === b || (textOf(a) === textOf(b) && isSure);
}
