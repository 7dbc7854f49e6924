import { BoundedMap } from "@cache/core/bounded-map";
import type { Loader } from "@cache/core/loads";
import type { LoadOptions, MemoryLimits, MemoryOptions } from "@cache/core/memory-cache";
import { notifyAll } from "@cache/core/notify";
import type { GivenOptions, Settings } from "../options.ts";
import { Lru } from "../policies/lru.ts";
import type { PolicyDefinition } from "../policies/policy.ts";
import { CapacityGauge } from "../selection/capacity-gauge.ts";
import { Objective } from "../selection/objective.ts";
import { Selector } from "../selection/selector.ts";
import { EntryTable } from "./entry-table.ts";
import { KeyHasher } from "./key-hasher.ts";
import { tableFor } from "./large-entry-table.ts";

/** Under `maxBytes` alone, the kind of table is chosen as if each entry had this size. */
const TYPICAL_BYTES = 1024;

/** Reads between two halvings of the counts of uses, for each entry. 3 lost a point on a Zipf workload. */
const READS_PER_HALVING = 20;

/** The cache whose map this is. */
interface Owner<K, V> {
  set(key: K, value: V, options: { ttl?: number; cost?: number }): boolean;
}

/** A bounded map that shows its writes to the shadows, and changes its policy when they say so. */
export class AdaptiveMap<K, V> extends BoundedMap<K, V, EntryTable<K, V>> {
  readonly hasher: KeyHasher;
  readonly selector: Selector;
  switches = 0;
  private readonly settings: Settings;
  private readonly objective: Objective;
  private readonly onReason: GivenOptions<K, V>["onEvict"];
  private readonly owner: Owner<K, V>;
  private halvedAt = 0;
  /** Present under `maxBytes`. */
  private gauge: CapacityGauge | undefined = undefined;

  constructor(options: GivenOptions<K, V>, settings: Settings, owner: Owner<K, V>) {
    const objective = new Objective(settings.maximize);
    // The real table can be made only once the limits have been checked.
    super(options as MemoryOptions<K, V>, new EntryTable(new Lru(), objective));
    this.settings = settings;
    this.owner = owner;
    this.objective = objective;
    this.onReason = options.onEvict;
    this.hasher = new KeyHasher(settings.seed);
    this.selector = new Selector(settings, objective);
    this.table = this.restart(0);
    this.isPlain &&= !objective.weighs;
  }

  empty(): void {
    this.clear(this.restart(0));
  }

  changeLimits(limits: MemoryLimits): number {
    const { maxEntries = this.maxEntries, maxBytes = this.maxBytes } = limits;
    const isGiven = limits.maxEntries !== undefined || limits.maxBytes !== undefined;
    if (isGiven && maxEntries === this.maxEntries && maxBytes === this.maxBytes) return 0;
    this.table.drain();
    return this.resize(limits, (old) => {
      const table = this.restart(old.size);
      table.fillFrom(old);
      return table;
    });
  }

  override discard(key: K, reason: "deleted" | "replaced"): boolean {
    if (this.selector.sampleBelow !== 0) this.forget(this.hasher.hash(key));
    return super.discard(key, reason);
  }

  /** Ends the epoch if it is over, and switches policy if the bandit says so. */
  checkEpoch(): void {
    if (!this.selector.endsEpoch()) return;
    const table = this.table;
    table.hurry();
    const reads = this.selector.hits + this.selector.misses;
    if (reads - this.halvedAt > READS_PER_HALVING * table.capacity) {
      this.halvedAt = reads;
      table.halveUses();
    }
    const next = this.selector.decide(
      table.handover === undefined && (table.filled || this.settings.switchBeforeFull),
    );
    // A bandit that called the cache may have started a migration of its own.
    if (next && this.table.handover === undefined) this.switchTo(next);
  }

  protected override admit(
    key: K,
    slot: number,
    bytes: number,
    expiry: number,
    cost?: number,
  ): void {
    const { selector, table } = this;
    if (slot === 0 && this.gauge !== undefined) this.follow(this.gauge, bytes);
    const hash = slot === 0 ? this.hasher.hash(key) : table.hashes[slot]!;
    // A key that is written again with no cost is as costly as it was.
    const keepsCost = slot !== 0 && cost === undefined && this.objective.maximize === "cost";
    const gain = keepsCost ? table.gainAt(slot) : this.objective.gainOf(bytes, cost);
    table.expect(hash, gain, slot === 0);
    if (hash >>> 2 >= selector.sampleBelow) return;
    if (slot === 0) selector.sample().fill(hash, expiry, bytes, gain);
    else selector.sample().overwrite(hash, expiry, bytes, gain);
  }

  protected override expire(slot: number): void {
    this.forget(this.table.hashes[slot]!);
    super.expire(slot);
  }

  protected override load(key: K, load: Loader<V>, options?: LoadOptions): Promise<V> {
    if (this.objective.maximize !== "cost") return super.load(key, load, options);
    let cost = 0;
    const timed: Loader<V> = async (signal) => {
      const [start, preciseStart] = [this.now(), performance.now()];
      const value = await load(signal);
      // `now` may be a test's clock, but it may also count whole milliseconds, and be up to one ahead.
      cost = Math.max(this.now() - start - 1, performance.now() - preciseStart);
      return value;
    };
    return super.load(key, timed, options, () => cost);
  }

  /** Through the cache's `set`, which a subclass may have replaced. */
  protected override keep(key: K, value: V, ttl?: number, cost?: number): void {
    this.owner.set(key, value, cost === undefined ? { ttl } : { ttl, cost });
  }

  private forget(hash: number): void {
    if (hash >>> 2 < this.selector.sampleBelow) this.selector.sample().delete(hash);
  }

  /** Starts the shadows afresh under the present limits, and returns an empty table. */
  private restart(entries: number): EntryTable<K, V> {
    const { maxEntries, maxBytes } = this;
    Object.assign(this.objective, { maxEntries, maxBytes });
    const isSized = maxBytes !== Number.POSITIVE_INFINITY && maxEntries > 0;
    this.gauge = isSized ? new CapacityGauge(maxEntries, maxBytes, entries) : undefined;
    this.selector.restart(this.gauge?.capacity ?? maxEntries);
    return this.emptyTable(this.selector.active);
  }

  private emptyTable(policy: PolicyDefinition): EntryTable<K, V> {
    const entries = Math.min(this.maxEntries, this.maxBytes / TYPICAL_BYTES);
    return tableFor(entries, this.selector.create(policy), this.objective, this.hasher);
  }

  /** Builds the policy and the shadows anew when far more entries fit than they were built for, or far fewer. */
  private follow(gauge: CapacityGauge, bytes: number): void {
    const { table, selector } = this;
    if (!gauge.outgrown(table, bytes)) return;
    selector.restart(gauge.capacity);
    table.drain();
    table.migrate(selector.create(selector.active), true);
  }

  private switchTo(next: PolicyDefinition): void {
    const { migration, onSwitch } = this.settings;
    const { table: old, selector, onReason } = this;
    const from = selector.active.name;
    if (migration === "cold") {
      this.table = this.emptyTable(next);
      this.evictions += old.size;
    } else {
      old.migrate(selector.create(next), migration === "warm");
    }
    selector.active = next;
    this.switches++;
    const callbacks: [() => void][] = [[() => onSwitch?.(from, next.name)]];
    for (const slot of migration === "cold" && onReason ? old.slots() : []) {
      callbacks.push([() => onReason?.(old.keyAt(slot), old.values[slot] as V, "switched")]);
    }
    notifyAll((callback) => callback(), callbacks);
  }
}
