import { ExpiryQueue, NEVER } from "./expiry-queue.ts";
import { ExpirySweeper } from "./expiry-sweeper.ts";

/** Heap bytes that one key with an expiry takes here: its place in a `Map`, and in four arrays. */
export const EXPIRY_BYTES = 80;

/** Keys that have left a cache unnoticed are forgotten when they are this many more than half. */
const STRAYS = 1000;

/** An `ExpiryQueue` and its sweeper, for a cache that knows its entries by key and not by slot. */
export class KeyExpiries<K> {
  readonly #slots = new Map<K, number>();
  readonly #sweeper: ExpirySweeper;
  #queue: ExpiryQueue | undefined;
  #keys: (K | undefined)[] = [];
  #vacated: number[] = [];

  /** @param remove Removes an expired key from the cache. */
  constructor(now: () => number, remove: (key: K) => void) {
    this.#sweeper = new ExpirySweeper({
      now,
      queue: () => this.#queue,
      remove: (slot) => {
        const key = this.#keys[slot] as K;
        this.delete(key);
        remove(key);
      },
    });
  }

  /** Records the expiry of an entry that has just been stored. */
  set(key: K, expiry: number = NEVER): void {
    if (expiry === NEVER) {
      this.delete(key);
      return;
    }
    const slot = this.#slots.get(key) ?? this.#vacated.pop() ?? this.#keys.length;
    this.#slots.set(key, slot);
    this.#keys[slot] = key;
    this.#queue ??= new ExpiryQueue();
    this.#queue.set(slot, expiry);
    this.#sweeper.watch();
  }

  /** Call it for each entry that leaves the cache. */
  delete(key: K): void {
    const slot = this.#queue && this.#slots.get(key);
    if (slot === undefined) return;
    this.#slots.delete(key);
    this.#queue?.set(slot, NEVER);
    this.#keys[slot] = undefined;
    this.#vacated.push(slot);
    if (this.#slots.size === 0) this.clear();
  }

  /** For a cache of `size` entries that does not say which ones leave. Amortised O(1). */
  forgetStrays(size: number, isHeld: (key: K) => boolean): void {
    if (this.#slots.size <= 2 * size + STRAYS) return;
    for (const key of this.#slots.keys()) if (!isHeld(key)) this.delete(key);
  }

  clear(): void {
    this.#slots.clear();
    this.#queue = undefined;
    this.#keys = [];
    this.#vacated = [];
  }

  /** Removes expired entries, and returns how many. Call it before a live one would have to go. */
  sweep(limit?: number): number {
    return this.#queue ? this.#sweeper.sweep(limit) : 0;
  }
}
