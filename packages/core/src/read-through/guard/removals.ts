import { backgroundTimer, type Timer } from "../../support/timers.ts";
import { RecentMap } from "../../tables/recent-map.ts";
import { doubled } from "../backoff.ts";

/** Failed removals past which they become one of everything, so that an outage cannot pile them up. */
const MAX_FAILED = 10_000;
/** Milliseconds between tries at the failed removals. */
const FIRST_RETRY = 100;
const LAST_RETRY = 5000;

/** One key, or the keys that start with `name` and that `only` takes. */
export interface Target {
  name: string;
  isPrefix: boolean;
  only?: ((key: string) => boolean) | undefined;
}

/** A removal that the store has not confirmed. */
export interface Removal extends Target {
  /** Its place among the cache's writes and removals. */
  order: number;
}

/** Whether a key is among a target's. */
export function covers({ name, isPrefix, only }: Target, key: string): boolean {
  return isPrefix ? key.startsWith(name) && (only?.(key) ?? true) : key === name;
}

/**
 * The removals that a store has not confirmed. Each hides its keys until they are written again,
 * by the order of the calls and never by the clock. One that failed is tried until it succeeds.
 */
export class Removals {
  readonly #keys = new Map<string, Removal>();
  readonly #prefixes = new Map<string, Removal>();
  readonly #failed = new Set<Removal>();
  /** The order of each confirmed write of a hidden key. Forgetting one only hides its key again. */
  readonly #rewritten = new RecentMap<string, number>(MAX_FAILED);
  readonly #everything: string;
  readonly #erase: (target: Target) => Promise<unknown>;
  #timer: Timer | undefined;
  #retrying: Promise<void> | undefined;
  #retries = 0;
  #isClosed = false;

  /** @param everything The start of all the cache's keys. */
  constructor(everything: string, erase: (target: Target) => Promise<unknown>) {
    this.#everything = everything;
    this.#erase = erase;
  }

  /** The order of the removal that hides a key, or 0. */
  hiding(key: string): number {
    if (this.#keys.size + this.#prefixes.size === 0) return 0;
    let order = this.#keys.get(key)?.order ?? 0;
    for (const removal of this.#prefixes.values()) {
      if (removal.order > order && covers(removal, key)) order = removal.order;
    }
    return order > (this.#rewritten.get(key) ?? 0) ? order : 0;
  }

  /** Takes the place of any earlier removal of the same target. */
  add(target: Target, order: number): Removal {
    const removal = { ...target, order };
    const earlier = this.#tableOf(target).get(target.name);
    if (earlier) this.#failed.delete(earlier);
    this.#tableOf(target).set(target.name, removal);
    return removal;
  }

  /** Ends a removal's hiding. */
  forget(removal: Removal): void {
    this.#failed.delete(removal);
    if (this.#isLatest(removal)) this.#tableOf(removal).delete(removal.name);
    if (this.#keys.size + this.#prefixes.size === 0) this.#rewritten.clear();
  }

  /** Goes on hiding the removal's keys, and tries it again later. */
  fail(removal: Removal): void {
    if (!this.#isLatest(removal)) return;
    if (this.#failed.add(removal).size > MAX_FAILED) {
      const failed = [...this.#failed];
      const order = failed.reduce((last, each) => Math.max(last, each.order), 0);
      const latest = Math.max(order, this.#prefixes.get(this.#everything)?.order ?? 0);
      const all = this.add({ name: this.#everything, isPrefix: true }, latest);
      for (const each of failed) this.forget(each);
      this.#failed.add(all);
    }
    this.#retryLater();
  }

  /** Notes a write that the store has confirmed. */
  written(key: string, order: number): void {
    const hiding = this.hiding(key);
    if (hiding === 0 || hiding > order) return;
    this.#rewritten.set(key, order);
    const removal = this.#keys.get(key);
    if (removal && this.#failed.has(removal)) this.forget(removal);
  }

  /** Tries the failed removals now. Never rejects. */
  retry(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#retrying ??= this.#eraseFailed().finally(() => {
      this.#retrying = undefined;
      this.#retryLater();
    });
    return this.#retrying;
  }

  /** Tries the failed removals a last time. */
  close(): Promise<void> {
    this.#isClosed = true;
    return this.retry();
  }

  async #eraseFailed(): Promise<void> {
    const erase = (removal: Removal): Promise<void> =>
      this.#erase(removal).then(() => this.forget(removal));
    const [first] = this.#failed;
    if (first === undefined) return;
    try {
      // One goes ahead, so that a store which is still away gets one call and not thousands.
      await erase(first);
      this.#retries = 0;
      await Promise.allSettled([...this.#failed].map(erase));
    } catch {
      this.#retries++;
      // To the back, in case the store refuses this one alone.
      if (this.#failed.delete(first)) this.#failed.add(first);
    }
  }

  #retryLater(): void {
    if (this.#isClosed || this.#failed.size === 0) return;
    const pause = doubled(FIRST_RETRY, this.#retries, LAST_RETRY);
    this.#timer ??= backgroundTimer(() => this.retry(), pause);
  }

  #isLatest(removal: Removal): boolean {
    return this.#tableOf(removal).get(removal.name) === removal;
  }

  #tableOf({ isPrefix }: Target): Map<string, Removal> {
    return isPrefix ? this.#prefixes : this.#keys;
  }
}
