import { ExpiryQueue, NEVER } from "./expiry-queue.ts";
import { ExpirySweeper } from "./expiry-sweeper.ts";

/** Heap bytes that one key with an expiry takes here: its place in a `Map`, and in four arrays. */
export const EXPIRY_BYTES = 80;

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

  /** The number of keys that have an expiry. */
  get size(): number {
    return this.#slots.size;
  }

  /** The keys that have an expiry. */
  keys(): IterableIterator<K> {
    return this.#slots.keys();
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

  clear(): void {
    this.#slots.clear();
    this.#queue = undefined;
    this.#keys = [];
    this.#vacated = [];
  }

  /** Removes every expired entry. Call it before storing one, so that no live entry goes instead. */
  sweep(): void {
    if (this.#queue) this.#sweeper.sweep();
  }
}
