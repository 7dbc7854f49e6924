import { wrongType } from "@cache/core/arguments";
import { callOf } from "../calls.ts";
import { Entry } from "../entry.ts";
import { insides } from "../insides.ts";
import type { Moment } from "../invalidation/ledger.ts";
import { EntryReading } from "../loads/entry-lookup.ts";
import { deletedOf, type Scope, storeKeyOf } from "../scope.ts";
import type { TieredCache } from "../tiered-cache.ts";
import type { Tiers } from "../tiers/tiers.ts";

/** How a value is kept. Times are in milliseconds from now. */
export interface Terms {
  tags?: readonly string[];
  ttl: number;
  staleFor?: number;
}

/**
 * A namespace of a cache, for a framework that does the loading itself: it reads, and some time later it
 * writes. `begin` and `keep` make the time between those a load, which an invalidation beats.
 */
export class Backstage {
  readonly cache: TieredCache;
  readonly tiers: Tiers;
  readonly scope: Scope;

  constructor(cache: Pick<TieredCache, "namespace">, name: string) {
    const inside = insides.has(cache) ? cache.namespace(name) : undefined;
    const found = inside && insides.get(inside);
    if (!inside || !found) throw wrongType("cache", "a TieredCache", cache);
    this.cache = inside;
    this.tiers = found.tiers;
    this.scope = found.scope;
  }

  /** The moment at which a load begins, once this process has heard what the fleet has done. */
  async begin(): Promise<Moment> {
    const store = this.tiers.lower?.store;
    if (store?.isShared) await store.tryFlush();
    return this.tiers.ledger.now();
  }

  /** The best entry there is, fresh or stale. The store is asked unless memory has one that is fresh for these tags. */
  async find(key: string, tags: readonly string[] = []): Promise<Entry | undefined> {
    const { tiers, scope } = this;
    const id = scope.idOf(key);
    tiers.readThrough.checkOpen();
    tiers.recall(id);
    const call = { ...callOf({ tags }, tiers.settings), staleFor: 0 };
    const reading = new EntryReading(tiers, { scope, id, key, call });
    const entry = await tiers.readThrough.find(reading);
    reading.count(entry && reading.judge(entry) === "fresh" ? "hit" : "miss");
    return this.#ifHeld(entry);
  }

  /** The store's entry, and memory's only if the store has none or is away. */
  async reread(key: string): Promise<Entry | undefined> {
    const id = this.scope.idOf(key);
    return this.#ifHeld((await this.tiers.readStore(this.scope, id, key)) ?? this.tiers.peek(id));
  }

  /** Whether the key has been deleted on another instance since a moment. */
  wasDeleted(key: string, { stamp }: Moment): boolean {
    const deleted = deletedOf(this.scope.idOf(key));
    return stamp !== undefined && !this.tiers.ledger.watermarks.isCurrent(stamp, deleted);
  }

  /** An entry for a value whose load began at a moment. */
  entryOf(key: string, value: unknown, terms: Terms, began: Moment): Entry {
    const { tags = [], ttl, staleFor = 0 } = terms;
    const freshUntil = this.tiers.settings.now() + ttl;
    const lifetime = { freshUntil, keepUntil: freshUntil + staleFor };
    return new Entry(this.scope, {
      owner: this.tiers.owner,
      key,
      value,
      tags,
      ...lifetime,
      ...began,
    });
  }

  /** Stores an entry as `getOrLoad` would. It resolves once a read here would find it, and never rejects. */
  async keep(entry: Entry): Promise<void> {
    const id = this.scope.idOf(entry.key);
    const kept = this.tiers.keep(id, entry);
    await (this.tiers.memory.peek(id) === entry ? kept?.awaited : kept?.stored);
  }

  /** The keys in either tier, some of which may have no live value. A store must be able to list its keys. */
  async *keys(): AsyncGenerator<string> {
    const { memory, settings } = this.tiers;
    const start = this.scope.idOf("");
    const held = new Set<string>();
    for (const id of memory.ids()) if (id.startsWith(start)) held.add(id.slice(start.length));
    yield* held;
    if (settings.store === undefined) return;
    if (settings.store.keys === undefined) throw new TypeError("the store cannot list its keys");
    const prefix = storeKeyOf(start);
    for await (const stored of settings.store.keys(prefix)) {
      const key = stored
        .slice(prefix.length)
        .replace(/%(.{4})/g, (_, unit) => String.fromCharCode(Number.parseInt(unit, 16)));
      if (!held.has(key)) yield key;
    }
  }

  #ifHeld(entry: Entry | undefined): Entry | undefined {
    const { ledger, settings } = this.tiers;
    return entry && ledger.isValid(entry) && settings.now() <= entry.keepUntil ? entry : undefined;
  }
}

/** Bytes in a buffer of their own. A small `Buffer` would keep its whole pool alive, and be counted so. */
export function joined(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}
