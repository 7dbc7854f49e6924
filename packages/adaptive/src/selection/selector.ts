import { outOfRange } from "@cache/core/arguments";
import type { Settings } from "../options.ts";
import type { EvictionPolicy, PolicyDefinition } from "../policies/policy.ts";
import type { PolicyStats } from "../stats.ts";
import { seededRandom } from "../table/key-hasher.ts";
import type { Objective } from "./objective.ts";
import { Shadows } from "./shadows.ts";

/**
 * A shadow holds one in 64 of the cache's entries, from 256 to 8,192. In a small cache that would be
 * most of the work, so there it holds one in 8, and at least 128.
 */
const shadowSizeOf = (capacity: number): number =>
  Math.min(Math.max(capacity >> 6, Math.min(capacity >> 3, 256), 128), 8192, capacity);

/** The default epoch: this share of the capacity in reads, and no fewer than the least. */
const EPOCH_SHARE = 0.5;
const MIN_EPOCH = 32;

/** What each epoch keeps of the counts behind `PolicyStats.hitRatio`. */
const RECENT = 0.95;

/** More entries than a table can have: stands for any larger limit, and for none. */
const MAX_CAPACITY = 2 ** 30;

/** Runs the shadows, counts the epochs and asks the bandit. It never touches the cache's entries. */
export class Selector {
  active: PolicyDefinition;
  /** The cache's own reads. */
  hits = 0;
  misses = 0;
  /** Counts down with each read; `endsEpoch` is to be asked when it falls below zero. */
  readsUntilCheck = 0;
  /** A key is sampled when `hash >>> 2` is below this. It is 0 when no shadows run. */
  sampleBelow = 0;

  private readonly settings: Settings;
  private readonly objective: Objective;
  private readonly random: () => number;
  private capacity = 1;
  private shadowCapacity = 1;
  /** Created for the first sampled key. */
  private shadows: Shadows | undefined = undefined;
  private closed = false;

  private epochStart: number;
  private sampledReads = 0;
  private ownHitsBefore = 0;
  private ownReadsBefore = 0;
  private recentHits: number[];
  private recentReads = 0;

  /** `restart` must follow. */
  constructor(settings: Settings, objective: Objective) {
    this.objective = objective;
    this.settings = settings;
    this.random = seededRandom(settings.seed);
    this.active = settings.policies[0]!;
    this.recentHits = settings.policies.map(() => 0);
    this.epochStart = settings.epoch.milliseconds === undefined ? 0 : settings.now();
  }

  /** A new instance of a policy for the cache itself, which knows what its shadow has learnt. */
  create(definition: PolicyDefinition): EvictionPolicy {
    const policy = definition.create({ capacity: this.capacity, random: this.random });
    if (this.shadows)
      policy.study?.(this.shadows.policyOf(this.settings.policies.indexOf(definition)));
    return policy;
  }

  /** Empties the shadows and starts a new epoch. The bandit keeps what it has learnt. */
  restart(entries: number): void {
    this.foldEpoch();
    const capacity = Math.min(Math.max(entries, 1), MAX_CAPACITY);
    const compares = this.settings.policies.length > 1 && entries > 0 && !this.closed;
    this.capacity = capacity;
    this.shadowCapacity = shadowSizeOf(capacity);
    this.sampleBelow = compares ? Math.ceil((this.shadowCapacity / capacity) * 2 ** 30) | 0 : 0;
    this.shadows = undefined;
    this.readsUntilCheck = this.epochReads();
  }

  /** Frees the shadows for good. */
  close(): void {
    this.closed = true;
    this.restart(this.capacity);
  }

  /** The shadows, for a write of a sampled key. */
  sample(): Shadows {
    return this.shadows ?? this.startShadows();
  }

  /** The shadows, for a read of a sampled key. */
  sampleRead(): Shadows {
    this.sampledReads++;
    return this.sample();
  }

  /** Whether the read that is starting belongs to a new epoch. Winds `readsUntilCheck` up again. */
  endsEpoch(): boolean {
    const { epoch, now } = this.settings;
    this.readsUntilCheck = Math.max(this.epochReads() - 1, 0);
    if (epoch.milliseconds === undefined) return true;
    const time = now();
    // A clock that was set back ends the epoch too.
    if (time >= this.epochStart && time - this.epochStart < epoch.milliseconds) return false;
    this.epochStart = time;
    return true;
  }

  /** Reports the epoch to the bandit, and returns the policy to switch to, if any. */
  decide(maySwitch: boolean): PolicyDefinition | undefined {
    const { policies, bandit } = this.settings;
    const reads = this.sampledReads;
    const served = Math.min(this.shadows?.ownHits ?? 0, reads);
    const results = policies.map(({ name }, at) => {
      const hits = this.epochHits(at);
      return { name, hits, misses: reads - hits };
    });
    this.foldEpoch();
    if (this.sampleBelow === 0) return undefined;
    bandit.record({
      active: this.active.name,
      capacity: this.shadowCapacity,
      served,
      policies: results,
    });
    if (!maySwitch) return undefined;
    const name = bandit.select();
    const chosen = policies.find((policy) => policy.name === name);
    if (chosen) return chosen === this.active ? undefined : chosen;
    const names = results.map((result) => result.name).join(", ");
    throw outOfRange("the result of bandit.select()", `one of ${names}`, name);
  }

  standings(): PolicyStats[] {
    const reads = this.recentReads + this.epochTotal();
    return this.settings.policies.map(({ name }, at) => ({
      name,
      hitRatio: reads === 0 ? 0 : (this.recentHits[at]! + this.epochHits(at)) / reads,
    }));
  }

  private startShadows(): Shadows {
    const { shadowCapacity: capacity, random, settings } = this;
    const policies = settings.policies.map((policy) => policy.create({ capacity, random }));
    const scale = { capacity, share: capacity / this.capacity };
    this.shadows = new Shadows(policies, scale, this.objective, settings.now);
    return this.shadows;
  }

  private epochReads(): number {
    const { requests, milliseconds } = this.settings.epoch;
    if (milliseconds !== undefined) return 0;
    return requests ?? Math.max(Math.floor(this.capacity * EPOCH_SHARE), MIN_EPOCH) | 0;
  }

  /** A lone policy has no shadow, so its counts are the cache's own. */
  private epochHits(policy: number): number {
    if (this.recentHits.length === 1) return this.hits - this.ownHitsBefore;
    return Math.min(this.shadows?.hitsOf(policy) ?? 0, this.sampledReads);
  }

  private epochTotal(): number {
    if (this.recentHits.length === 1) return this.hits + this.misses - this.ownReadsBefore;
    return this.sampledReads;
  }

  private foldEpoch(): void {
    const reads = this.epochTotal();
    if (reads === 0) return;
    this.recentHits = this.recentHits.map((hits, at) => (hits + this.epochHits(at)) * RECENT);
    this.recentReads = (this.recentReads + reads) * RECENT;
    this.shadows?.resetHits();
    this.sampledReads = 0;
    this.ownHitsBefore = this.hits;
    this.ownReadsBefore = this.hits + this.misses;
  }
}
