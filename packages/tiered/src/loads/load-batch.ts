import { onAbort } from "@cache/core/abort";
import { wrongType } from "@cache/core/arguments";
import { attempt } from "@cache/core/deadline";
import type { ManyLoader } from "../calls.ts";

interface Member<T> {
  key: string;
  index: number;
  signal: AbortSignal;
  resolve(value: T | Promise<T>): void;
}

/**
 * Makes one call of a `ManyLoader` out of the loads of one `getOrLoadMany`. Each key has a flight of
 * its own, so that single calls can share it. The loader is called once every key has been
 * answered, is waiting for someone else's load, or is to be loaded here. Waiting for more would
 * deadlock two instances that each hold leases which the other wants.
 */
export class LoadBatch<T> {
  readonly #load: ManyLoader<T>;
  /** The places in the call's list whose keys may yet be loaded here without a wait. */
  readonly #undecided: Set<number>;
  #members: Member<T>[] = [];

  constructor(load: ManyLoader<T>, size: number) {
    this.#load = load;
    this.#undecided = new Set(Array(size).keys());
  }

  /** The batch need not wait for this key. */
  pass(index: number): void {
    if (this.#undecided.delete(index) && this.#undecided.size === 0) this.#send();
  }

  /** The loader of one key. */
  load(key: string, index: number, signal: AbortSignal): Promise<T> {
    return new Promise((resolve) => {
      const count = this.#members.push({ key, index, signal, resolve });
      if (this.#undecided.size > 0) this.pass(index);
      // Keys that come late, as refreshes do, are gathered for a turn of the event loop.
      else if (count === 1) setTimeout(() => this.#send(), 0);
    });
  }

  #send(): void {
    const members = this.#members.sort((a, b) => a.index - b.index);
    if (members.length === 0) return;
    this.#members = [];
    const controller = new AbortController();
    let wanted = members.length;
    for (const { signal } of members) {
      onAbort(signal, () => --wanted === 0 && controller.abort(signal.reason));
    }
    const keys = members.map(({ key }) => key);
    const values = attempt(() => this.#load(keys, controller.signal)).then((loaded) => {
      if (!Array.isArray(loaded)) throw wrongType("load's result", "a list of values", loaded);
      // After a sort, there is no telling in which of the two orders the values are.
      if (keys.length === members.length && keys.some((key, i) => key !== members[i]?.key))
        throw new TypeError("load must not reorder its list of keys; sort a copy");
      if (loaded.length === members.length) return loaded;
      throw new TypeError(
        `load's result must have ${members.length} values, one for each key, got ${loaded.length}`,
      );
    });
    for (const [i, { resolve }] of members.entries()) resolve(values.then((loaded) => loaded[i]));
  }
}
