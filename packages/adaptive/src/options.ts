import {
  checkCount,
  checkMethods,
  checkMilliseconds,
  checkNumber,
  checkObject,
  checkOptionalFunction,
  outOfRange,
  wrongType,
} from "@cache/core/arguments";
import { type PolicyName, resolvePolicies } from "./policies/built-in-policies.ts";
import type { PolicyDefinition } from "./policies/policy.ts";
import type { Bandit } from "./selection/bandit.ts";
import { LeaderBandit } from "./selection/leader-bandit.ts";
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

/** Only `maxEntries` is required. */
export interface AdaptiveOptions<K, V> {
  /** Upper bound on the number of entries. Zero or less stores nothing; `Infinity` is no limit. */
  maxEntries: number;
  /** The policies to choose from; the first starts. One alone runs no shadows. Default: seven. */
  policies?: readonly (PolicyName | PolicyDefinition)[];
  /** `"leader"` follows the policy with the most recent hits, and is the default. */
  bandit?: "leader" | "thompson" | Bandit;
  /** Default: `"warm"`. */
  migration?: Migration;
  /**
   * The time between two decisions: a number of reads, or `{ milliseconds }`, which reads the clock
   * at each `get` and needs no timer. Default: half of `maxEntries` reads, and at least 32.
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

/** The options that choose the policy, checked and with their defaults. */
export interface Settings {
  policies: PolicyDefinition[];
  bandit: Bandit;
  migration: Migration;
  epoch: { requests?: number; milliseconds?: number };
  switchBeforeFull: boolean;
  ttl: number;
  seed: number;
  now: () => number;
}

const MIGRATIONS: readonly Migration[] = ["warm", "gradual", "cold"];

/** Checks the options and fills in the defaults. */
export function settingsOf<K, V>(options: AdaptiveOptions<K, V>): Settings {
  const {
    bandit = "leader",
    migration = "warm",
    switchBeforeFull = false,
    ttl = Number.POSITIVE_INFINITY,
    seed = 1,
  } = checkObject("options", options);
  if (!MIGRATIONS.includes(migration)) {
    throw outOfRange("migration", '"warm", "gradual" or "cold"', migration);
  }
  if (typeof switchBeforeFull !== "boolean") {
    throw wrongType("switchBeforeFull", "a boolean", switchBeforeFull);
  }
  return {
    policies: resolvePolicies(options.policies),
    bandit: banditOf(bandit, checkNumber("seed", seed)),
    migration,
    epoch: epochOf(options.epoch),
    switchBeforeFull,
    ttl: checkMilliseconds("ttl", ttl),
    seed,
    now: checkOptionalFunction("now", options.now) ?? (() => Date.now()),
  };
}

function banditOf(bandit: string | Bandit, seed: number): Bandit {
  if (bandit === "leader") return new LeaderBandit();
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
