import { ignore } from "@cache/core/errors";

/** Runs operations that concern the same key in the order of their calls, and all others at once. */
export class KeyOrder {
  /** The last operation on each key that has one in flight. These promises never reject. */
  readonly #keys = new Map<string, Promise<void>>();
  readonly #prefixes = new Map<Promise<void>, string>();
  readonly #others = new Set<Promise<void>>();

  /** Runs an operation after the earlier ones on its key, or on a prefix of it. */
  onKey<T>(key: string, operation: () => Promise<T>): Promise<T> {
    let before: Promise<unknown> | undefined = this.#keys.get(key);
    for (const [done, prefix] of this.#prefixes) {
      if (key.startsWith(prefix)) before = before ? Promise.all([before, done]) : done;
    }
    const result = (before ?? Promise.resolve()).then(operation);
    const leave = (): void => {
      if (this.#keys.get(key) === done) this.#keys.delete(key);
    };
    const done = result.then(leave, leave);
    this.#keys.set(key, done);
    return result;
  }

  /** Runs an operation after the earlier ones on every key that starts with `prefix`. */
  onPrefix<T>(prefix: string, operation: () => Promise<T>): Promise<T> {
    const before: Promise<void>[] = [];
    for (const [key, done] of this.#keys) if (key.startsWith(prefix)) before.push(done);
    const result = Promise.all(before).then(operation);
    const done = result.then(ignore, ignore).finally(() => this.#prefixes.delete(done));
    this.#prefixes.set(done, prefix);
    return result;
  }

  /** Makes `idle` wait for work that needs no order. */
  track<T>(result: Promise<T>): Promise<T> {
    const done = result.then(ignore, ignore).finally(() => this.#others.delete(done));
    this.#others.add(done);
    return result;
  }

  /** Resolves when every operation called so far has settled. */
  async idle(): Promise<void> {
    await Promise.all([...this.#keys.values(), ...this.#prefixes.keys(), ...this.#others]);
  }
}
