import { codedError, ignore } from "@cache/core/errors";
import { Gate } from "@cache/core/gate";
import { isBadValue } from "@cache/core/store-guard";
import type { Entry } from "../entry.ts";
import { deletedOf, Scope, writtenOf } from "../scope.ts";
import type { MemoryTier } from "./memory-tier.ts";
import type { StoreTier, TierParts } from "./store-tier.ts";

/** Keys whose change is sent at once. The rest wait their turn, so that a burst times nothing out. */
const MAX_SENDING = 1000;
/** Unconfirmed changes in a row that each get a watermark. Any more advance that of the whole cache. */
const MAX_UNCONFIRMED = 50_000;

/** A `set` or, with no entry, a `delete`. */
export interface Change {
  key: string;
  entry: Entry | undefined;
  /** The entry's value after the codec. */
  encoded?: unknown;
}

/** What became of the last change of a key. */
export interface Outcome {
  isStored: boolean;
  wasHeld: boolean;
}

interface Pending extends Change {
  /** `waiting` until its place among the fleet's changes is fixed, and `beaten` by a later one. */
  state: "waiting" | "placed" | "beaten";
  /** Another cache's change of the key was heard while it waited. */
  isContested?: boolean;
}

/** One key's changes. They are sent one at a time, and of those that wait only the latest is. */
interface Line {
  latest: Pending;
  /** The sending that has yet to begin. */
  next: Promise<Outcome> | undefined;
  /** Settles when all have been sent, and never rejects. */
  done: Promise<unknown>;
}

/**
 * Carries `set` and `delete` to the store, and then to the fleet. In that order, an instance that
 * hears of a change and drops its copy finds the new state in the store.
 */
export class Changes {
  readonly #parts: TierParts;
  readonly #memory: MemoryTier;
  readonly #store: StoreTier;
  readonly #lines = new Map<string, Line>();
  readonly #sending = new Gate(MAX_SENDING);
  #unconfirmed = 0;

  constructor(parts: TierParts, memory: MemoryTier, store: StoreTier) {
    this.#parts = parts;
    this.#memory = memory;
    this.#store = store;
  }

  /** Whether the store may still have what a change here has replaced. */
  has(id: string): boolean {
    return this.#lines.has(id);
  }

  /** The entry of a `set` that is on its way. */
  entryOf(id: string): Entry | undefined {
    const change = this.#lines.get(id)?.latest;
    return change?.state === "beaten" ? undefined : change?.entry;
  }

  /** Resolves when the store and the fleet have this change, or a later one of its key. */
  send(id: string, change: Change): Promise<Outcome> {
    const latest: Pending = { ...change, state: "waiting" };
    const line = this.#lines.get(id) ?? { latest, next: undefined, done: Promise.resolve() };
    this.#lines.set(id, line);
    line.latest = latest;
    if (line.next) return line.next;

    const sendLatest = (): Promise<Outcome> => {
      line.next = undefined;
      return this.#deliver(id, line, line.latest).finally(() => {
        if (line.next === undefined) this.#lines.delete(id);
      });
    };
    line.next = line.done.then(() => this.#sending.run(sendLatest));
    line.done = line.next.catch(ignore);
    return line.next;
  }

  /** Notes another cache's change of a key. One heard before ours has its place may count as earlier. */
  overtake(id: string): void {
    const change = this.#lines.get(id)?.latest;
    if (change?.state === "placed") change.state = "beaten";
    else if (change) change.isContested = true;
  }

  /** Notes an invalidation made here, which comes after every `set` that is still waiting. */
  beatWaiting(concerns: (entry: Entry) => boolean): void {
    for (const { latest } of this.#lines.values()) {
      if (latest.state === "waiting" && latest.entry && concerns(latest.entry))
        latest.state = "beaten";
    }
  }

  /** Voids whatever the fleet has of a key, now here and everywhere once the store is back. */
  disavow(id: string): void {
    const isTooMany = ++this.#unconfirmed > MAX_UNCONFIRMED;
    this.#parts.ledger.advance(isTooMany ? new Scope().cleared : deletedOf(id));
  }

  /** Resolves when the changes made so far have been confirmed, or have failed. */
  settled(): Promise<unknown> {
    return Promise.all([...this.#lines.values()].map(({ done }) => done));
  }

  async #deliver(id: string, line: Line, change: Pending): Promise<Outcome> {
    const store = this.#store;
    const { entry, encoded: value } = change;
    let isStored = false;
    let wasHeld = false;
    try {
      if (entry && store.isShared) await store.flush();
      // No wait between placing and writing: a `clear` in that gap would neither beat nor follow it.
      if (entry && this.#place(id, line, change, entry)) {
        const write = store.nextWrite();
        isStored = await store.write(id, entry, { write, isSet: true, value });
        if (store.isShared) await store.announce(writtenOf(id));
        // A deletion elsewhere may have reached the store first, and the fleet will forget that in time.
        if (store.isShared && !store.admits(id, entry, true) && (await store.holds(id, write))) {
          await store.remove(id);
        }
      } else {
        wasHeld = await store.remove(id);
        if (store.isShared) await store.announce(deletedOf(id));
      }
      this.#unconfirmed = 0;
      return { isStored, wasHeld };
    } catch (error) {
      // A store that refuses the value is healthy, so the older value goes as in any deletion.
      if (isBadValue(error))
        await this.#deliver(id, line, { ...change, entry: undefined }).catch(ignore);
      else if (store.isShared) this.disavow(id);
      else if (entry) store.remove(id).catch(ignore);
      this.#parts.observer.publish({ type: "store-error", key: change.key, error });
      if (isBadValue(error)) throw error;
      const message = `the store did not confirm the ${entry ? "write" : "deletion"}; it holds in this process`;
      throw codedError(entry ? "CACHE_WRITE_FAILED" : "CACHE_INVALIDATE_FAILED", message, error);
    }
  }

  /**
   * Puts a `set` after all that a flush has just brought in. Otherwise an invalidation that ended
   * before the call, and had not been heard yet, would void it. A value that has been read already
   * cannot be moved past a change, or it would seem to come back. Returns false if it was beaten.
   */
  #place(id: string, line: Line, change: Pending, entry: Entry): boolean {
    const { ledger } = this.#parts;
    if (entry.wasRead && !ledger.hasLostTrack(entry.mark)) {
      if (change.isContested || !ledger.isValid(entry)) change.state = "beaten";
    }
    if (change.state === "beaten") return false;
    const { mark, stamp } = ledger.now();
    change.state = "placed";
    entry.mark = entry.checkedAt = mark;
    entry.stamp = stamp;
    if (line.latest === change && this.#memory.peek(id) !== entry) this.#memory.put(id, entry);
    return true;
  }
}
