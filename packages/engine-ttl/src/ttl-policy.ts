import {
  checkNumber,
  checkObject,
  checkString,
  outOfRange,
  wrongType,
} from "@cache/core/arguments";
import { type Duration, parseDuration } from "@cache/core/duration";
import { checkJitter, jittered } from "@cache/core/freshness";
import { knownOptions } from "@cache/core/unknown-option";
import { byName } from "./by-name.ts";

/** A TTL shared by engines whose results age alike. */
export interface Tier {
  ttl: Duration;
  engines: readonly string[];
}

/** How long each engine's responses are fresh. All optional. */
export interface TtlOptions {
  /** For an engine in no tier. Default: 5 minutes. */
  defaultTtl?: Duration;
  /** By engine. One above zero beats the tier; zero or less is ignored. */
  ttlOverrides?: Readonly<Record<string, Duration>>;
  /**
   * By tier name, on top of `DEFAULT_TIERS`. Naming a default tier changes its TTL or adds engines
   * to it; a new tier needs a `ttl`. An engine listed here leaves its default tier.
   */
  tiers?: Readonly<Record<string, Partial<Tier>>>;
  /** Engines whose responses are never read from or written to the store. */
  neverStore?: readonly string[];
  /** How long after its TTL a response is still served while it is refreshed. Default: the TTL. */
  staleFor?: Duration;
  /** Shortens each entry's TTL by up to this fraction, 0 to 1, to spread refreshes. Default: 0. */
  jitter?: number;
  /** Varies the jitter. Processes that share a store should share it. Default: 0. */
  seed?: number;
}

/** What applies to one engine, in milliseconds. */
export interface EngineTtl {
  /** `undefined` for an engine in no tier. */
  readonly tier: string | undefined;
  /** 0 for an engine that is never stored. */
  readonly ttl: number;
  readonly staleFor: number;
}

const tier = (ttl: string, ...engines: string[]): Readonly<Tier> =>
  Object.freeze({ ttl, engines: Object.freeze(engines) });

/** The tiers that every `EngineCache` starts with. */
export const DEFAULT_TIERS: Readonly<Record<string, Readonly<Tier>>> = Object.freeze({
  static: tier("24h", "wikipedia", "wikidata", "arxiv", "crossref", "stackoverflow", "github"),
  api_general: tier("1h", "braveapi", "youtube"),
  scraped_general: tier("2h", "google", "bing", "duckduckgo", "qwant", "brave"),
  news_social: tier("30m", "reddit"),
  images: tier("1h", "bing_images", "ddg_images", "qwant_images"),
});

/** Resolves `TtlOptions` once, so that each lookup is O(1). */
export class TtlPolicy {
  readonly #engines = new Map<string, EngineTtl>();
  readonly #default: EngineTtl;
  readonly #jitter: number;
  readonly #seed: number;

  constructor(options: TtlOptions) {
    const { defaultTtl = "5m", ttlOverrides = {}, tiers = {}, neverStore = [] } = options;
    const { jitter = 0, seed = 0 } = options;
    const staleFor =
      options.staleFor === undefined ? undefined : parseDuration(options.staleFor, "staleFor");
    if (staleFor !== undefined && staleFor < 0) {
      throw outOfRange("staleFor", "zero or more", options.staleFor);
    }
    this.#jitter = checkJitter(jitter);
    this.#seed = checkNumber("seed", seed);

    const rule = (tier: string | undefined, ttl: number): EngineTtl =>
      Object.freeze({ tier, ttl, staleFor: ttl === 0 ? 0 : (staleFor ?? ttl) });
    this.#default = rule(undefined, positive("defaultTtl", defaultTtl));

    const own = byName("tiers", tiers);
    for (const [name, given] of [...Object.entries(DEFAULT_TIERS), ...own]) {
      const { engines = [] } = checkObject(`tiers.${name}`, given);
      knownOptions("EngineCache's tiers", given, ["ttl", "engines"]);
      const ttl = positive(`tiers.${name}.ttl`, own.get(name)?.ttl ?? DEFAULT_TIERS[name]?.ttl);
      for (const engine of names(`tiers.${name}.engines`, engines)) {
        this.#engines.set(engine, rule(name, ttl));
      }
    }
    for (const [engine, override] of byName("ttlOverrides", ttlOverrides)) {
      const ttl = parseDuration(override, `ttlOverrides.${engine}`);
      if (ttl > 0) this.#engines.set(engine, rule(this.of(engine).tier, ttl));
    }
    for (const engine of names("neverStore", neverStore)) {
      this.#engines.set(engine, rule(this.of(engine).tier, 0));
    }
  }

  of(engine: string): EngineTtl {
    return this.#engines.get(engine) ?? this.#default;
  }

  /**
   * The last moment at which an entry is fresh. The jitter is derived from the key and `storedAt`,
   * so every reader agrees on it and the stored form needs no field for it.
   */
  freshUntil(engine: string, key: string, storedAt: number): number {
    const { ttl } = this.of(engine);
    if (this.#jitter === 0) return storedAt + ttl;
    return storedAt + jittered(ttl, this.#jitter, `${this.#seed}:${storedAt}:${key}:jitter`);
  }
}

function positive(name: string, duration: Duration | undefined): number {
  const milliseconds = parseDuration(duration as Duration, name);
  if (milliseconds <= 0) throw outOfRange(name, "above zero", duration);
  return milliseconds;
}

function names(name: string, list: readonly string[]): readonly string[] {
  if (!Array.isArray(list)) throw wrongType(name, "a list of engine names", list);
  return list.map((engine) => checkString(`each of ${name}`, engine));
}
