/** The share by which the map outgrows its limit before it is cut back. */
const SLACK = 0.25;

/**
 * A `Map` that keeps at least the `limit` keys that were set last, and forgets older ones. It forgets
 * many at a time, because V8 takes linear time to find the first key after deleting earlier ones.
 */
export class RecentMap<K, V> extends Map<K, V> {
  readonly #limit: number;
  readonly #onForget: ((value: V) => void) | undefined;

  constructor(limit: number, onForget?: (value: V) => void) {
    super();
    this.#limit = limit;
    this.#onForget = onForget;
  }

  override set(key: K, value: V): this {
    super.delete(key);
    super.set(key, value);
    if (this.size <= this.#limit * (1 + SLACK)) return this;
    for (const [oldKey, oldValue] of this) {
      if (this.size <= this.#limit) break;
      super.delete(oldKey);
      this.#onForget?.(oldValue);
    }
    return this;
  }
}
