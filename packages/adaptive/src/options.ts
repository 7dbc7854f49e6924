import {
  checkCount,
  checkMethods,
  checkNumber,
  checkObject,
  checkOptionalFunction,
  outOfRange,
  wrongType,
} from "@cache/core/arguments";
import { MEMORY_OPTIONS } from "@cache/core/bounded-map";
import { knownOptions } from "@cache/core/unknown-option";
import { defaultPolicies, type PolicyName, resolvePolicies } from "./policies/built-in-policies.ts";
import type { PolicyDefinition } from "./policies/policy.ts";
import type { Bandit } from "./selection/bandit.ts";
import { LeaderBandit } from "./selection/leader-bandit.ts";
import type { Maximize } from "./selection/objective.ts";
import { ThompsonBandit } from "./selection/thompson-bandit.ts";
import { seededRandom } from "./table/key-hasher.ts";

/**
 * Why a value left: the limit pushed it out (`capacity`), `set` was called with another value for
 * its key (`replaced`), `delete` or `clear` removed it, its TTL passed (`expired`), or a
 * cold migration dropped it (`switched`).
 */
export type EvictionReason =
  "capacity" | "replaced" | "deleted" | "cleared" | "expired" | "switched";

/**
 * What happens to the entries at a switch. `warm` carries all of them over. `gradual` carries one
 * over when it is read, a few with each write, and the rest when the next epoch ends. `cold` drops
 * them all.
 */
export type Migration = "warm" | "gradual" | "cold";

/** Only `maxEntries` is required, or else `maxBytes`. */
export interface AdaptiveOptions<K, V> {
  /** Upper bound on the number of entries. Zero or less stores nothing; `Infinity` is no limit. */
  maxEntries: number;
  /** Upper bound on the sum of the entries' sizes. Default: none. */
  maxBytes?: number;
  /** Size in bytes of an entry that `set` is given no size for. Default under `maxBytes`: an estimate. */
  sizeOf?: (value: V, key: K) => number;
  /** What eviction tries to save: requests, bytes, or the cost of loading. Default: `"hits"`. */
  maximize?: Maximize;
  /**
   * The policies to choose from; the first starts. One alone runs no shadows. Default: `lirs-2x` and
   * `lhd`, with `w-tinylfu-1` from 4,096 entries, or `gdsf` and `lhd` where entries differ in size or cost.
   */
  policies?: readonly (PolicyName | PolicyDefinition)[];
  /** `"leader"` follows the policy with the most recent hits, and is the default. */
  bandit?: "leader" | "thompson" | Bandit;
  /** Default: `"warm"`. */
  migration?: Migration;
  /**
   * The time between two decisions: a number of reads, or `{ milliseconds }`, which reads the clock
   * at each `get` and needs no timer. Default: half as many reads as entries fit, and at least 32.
   */
  epoch?: number | { requests: number } | { milliseconds: number };
  /** Allows a switch before the cache has been full. Default: false. */
  switchBeforeFull?: boolean;
  /** Greatest age at which an entry is served, in milliseconds. 0 stores nothing. Default: none. */
  ttl?: number;
  /** Decides which keys the shadows sample, and every random choice. Default: 1. */
  seed?: number;
  /** The clock, in milliseconds. Default: `Date.now`. */
  now?: () => number;
  /**
   * Called once for each value that leaves, after the cache is consistent again. It may call the
   * cache. If it throws, the remaining calls are still made and the first error is rethrown.
   */
  onEvict?: (key: K, value: V, reason: EvictionReason) => void;
  /** Called after each switch with the two policies' names. It may call the cache, and may throw. */
  onSwitch?: (from: string, to: string) => void;
}

/** The options, with either limit. */
export type GivenOptions<K, V> = Omit<AdaptiveOptions<K, V>, "maxEntries"> & {
  maxEntries?: number;
};

/** The options that choose the policy, checked and with their defaults. */
export interface Settings {
  policies: PolicyDefinition[];
  bandit: Bandit;
  migration: Migration;
  epoch: { requests?: number; milliseconds?: number };
  switchBeforeFull: boolean;
  maximize: Maximize;
  onSwitch: ((from: string, to: string) => void) | undefined;
  seed: number;
  now: () => number;
}

const OPTIONS: readonly string[] = [
  ...MEMORY_OPTIONS,
  "maximize",
  "policies",
  "bandit",
  "migration",
  "epoch",
  "switchBeforeFull",
  "seed",
  "onSwitch",
];

const OBJECTIVES: readonly Maximize[] = ["hits", "bytes", "cost"];
const MIGRATIONS: readonly Migration[] = ["warm", "gradual", "cold"];

/** Checks the options and fills in the defaults. */
export function settingsOf<K, V>(options: GivenOptions<K, V>): Settings {
  const {
    bandit = "leader",
    migration = "warm",
    switchBeforeFull = false,
    maximize = "hits",
    maxBytes = Number.POSITIVE_INFINITY,
    seed = 1,
  } = knownOptions("AdaptiveCache", options, OPTIONS);
  if (!OBJECTIVES.includes(maximize))
    throw outOfRange("maximize", '"hits", "bytes" or "cost"', maximize);
  const weighs = maximize !== "hits" || maxBytes !== Number.POSITIVE_INFINITY;
  const { policies = defaultPolicies(options, weighs) } = options;
  if (!MIGRATIONS.includes(migration)) {
    throw outOfRange("migration", '"warm", "gradual" or "cold"', migration);
  }
  if (typeof switchBeforeFull !== "boolean") {
    throw wrongType("switchBeforeFull", "a boolean", switchBeforeFull);
  }
  return {
    policies: resolvePolicies(policies),
    bandit: banditOf(bandit, checkNumber("seed", seed), weighs),
    migration,
    epoch: epochOf(options.epoch),
    switchBeforeFull,
    maximize,
    onSwitch: checkOptionalFunction("onSwitch", options.onSwitch),
    seed,
    now: checkOptionalFunction("now", options.now) ?? (() => Date.now()),
  };
}

function banditOf(bandit: string | Bandit, seed: number, weighs: boolean): Bandit {
  if (bandit === "leader") return new LeaderBandit(weighs);
  if (bandit === "thompson") return new ThompsonBandit(seededRandom(seed + 0.5));
  if (typeof bandit !== "string") return checkMethods("bandit", bandit, ["record", "select"]);
  throw outOfRange("bandit", '"leader", "thompson" or an object', bandit);
}

function epochOf(epoch: number | Settings["epoch"] | undefined): Settings["epoch"] {
  if (epoch === undefined) return {};
  const { requests, milliseconds } =
    typeof epoch === "number" ? { requests: epoch } : checkObject("epoch", epoch);
  if ((requests === undefined) === (milliseconds === undefined)) {
    throw wrongType("epoch", "a number, { requests } or { milliseconds }", epoch);
  }
  if (milliseconds !== undefined) {
    if (checkNumber("epoch.milliseconds", milliseconds) > 0) return { milliseconds };
    throw outOfRange("epoch.milliseconds", "above zero", milliseconds);
  }
  if (checkCount("epoch", requests) >= 1) return { requests };
  throw outOfRange("epoch", "at least 1 request", requests);
}
