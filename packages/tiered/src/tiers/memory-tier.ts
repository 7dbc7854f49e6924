import { estimateSize } from "@cache/core/estimate-size";
import { NEVER } from "@cache/core/expiry-queue";
import { EXPIRY_BYTES, KeyExpiries } from "@cache/core/key-expiries";
import type { MemoryCache } from "@cache/core/memory-cache";
import { unslice } from "@cache/core/unslice";
import { LruCache } from "@cache/lru";
import type { Entry } from "../entry.ts";
import { isMemoryCache, type MemoryOptions, type Settings } from "../options.ts";
import { plainSize } from "./plain-size.ts";

const DEFAULT_MAX_BYTES = 64 * 1024 * 1024;

/** Heap bytes of an entry and its LRU slot, and of a tag and its two watermarks. A test checks both. */
const ENTRY_BYTES = 370;
const TAG_BYTES = 210;

type Held = MemoryCache<string, Entry> & { stats?(): { bytes?: number; evictions?: number } };

/** The entries in this process, by id. Expired ones are freed first. It judges nothing else. */
export class MemoryTier {
  readonly #entries: Held | undefined;
  readonly #expiries: KeyExpiries<string>;
  readonly #owner: symbol;

  constructor({ memory, now, store, codec }: Settings, owner: symbol) {
    this.#owner = owner;
    this.#expiries = new KeyExpiries(now, (id) => this.delete(id));
    if (memory !== false)
      this.#entries = isMemoryCache(memory)
        ? (memory as Held)
        : this.#lru(memory, store !== undefined && codec === undefined);
  }

  /** Counts as a use. */
  get(id: string): Entry | undefined {
    const entry = this.#entries?.get(id);
    return entry?.owner === this.#owner ? entry : undefined;
  }

  peek(id: string): Entry | undefined {
    const entry = this.#entries?.peek(id);
    return entry?.owner === this.#owner ? entry : undefined;
  }

  /** Returns whether the entry is now held. Either way the older one is gone, unless this throws. */
  put(id: string, entry: Entry): boolean {
    const entries = this.#entries;
    if (entries === undefined) return false;
    const expiries = this.#expiries;
    expiries.sweep();
    const isHeld = entries.set(id, entry) !== false;
    expiries.set(id, isHeld ? entry.keepUntil : NEVER);
    expiries.forgetStrays(entries.size, (other) => this.peek(other) !== undefined);
    return isHeld;
  }

  delete(id: string): void {
    this.#expiries.delete(id);
    if (this.peek(id)) this.#entries?.delete(id);
  }

  /** The ids held, those of another cache on the same `MemoryCache` included. */
  ids(): Iterable<string> {
    return this.#entries?.keys() ?? [];
  }

  clear(): void {
    this.#expiries.clear();
    this.#entries?.clear();
  }

  stats(): { entries: number; bytes: number; evictions: number } {
    const { bytes = 0, evictions = 0 } = this.#entries?.stats?.() ?? {};
    return { entries: this.#entries?.size ?? 0, bytes, evictions };
  }

  /** @param isPlain Whether the values go to a store as they are. */
  #lru({ maxEntries, sizeOf, ...limits }: MemoryOptions, isPlain: boolean): Held {
    const { maxBytes = maxEntries === undefined ? DEFAULT_MAX_BYTES : undefined } = limits;
    const estimate =
      maxBytes === undefined
        ? undefined
        : (entry: Entry, id: string) => estimateEntry(entry, id, isPlain);
    return new LruCache<string, Entry>({
      maxEntries,
      maxBytes,
      sizeOf: sizeOf ? (entry) => sizeOf(unsliced(entry).value, entry.key) : estimate,
      onEvict: (id) => this.#expiries.delete(id),
    });
  }
}

/** A key, a tag or a value that was cut from a longer string would keep all of that alive. */
function unsliced(entry: Entry): Entry {
  unslice(entry.key);
  unslice(entry.value);
  for (const tag of entry.tags) unslice(tag);
  return entry;
}

function estimateEntry(entry: Entry, id: string, isPlain: boolean): number {
  const { key, value, tags, expiredBy, keepUntil, isCopy } = unsliced(entry);
  const names = id.length + (id === key ? 0 : key.length) + 3 * tags.join("").length;
  const overhead =
    ENTRY_BYTES + TAG_BYTES * expiredBy.length + (keepUntil === NEVER ? 0 : EXPIRY_BYTES);
  return overhead + names + (isPlain ? plainSize(value, isCopy) : estimateSize(value));
}
