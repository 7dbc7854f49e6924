import { deletePrefixOrClear, type Store, type StoreSetOptions } from "../../contracts/store.ts";
import { attempt, deadline, isTimeout } from "../../support/deadline.ts";
import { codedError, ignore } from "../../support/errors.ts";
import { RecentMap } from "../../tables/recent-map.ts";
import { covers, Removals, type Target } from "./removals.ts";
import { type CallOptions, isBadValue, type StoreGuard } from "./store-guard.ts";
import { type Place, WriteWindow } from "./write-window.ts";

/** Keys whose unsettled writes are remembered, and such writes for each key. */
const MAX_KEYS = 50_000;
const MAX_WRITES_PER_KEY = 16;

/** What a `GuardedStore` is made of. */
export interface GuardedStoreSettings {
  store: Store<unknown>;
  guard: StoreGuard;
  /** The start of all the cache's keys. */
  prefix: string;
  /** Background writes that may wait when the store has as many as it may hold. */
  maxQueued: number;
  /** True when shared watermarks void what a failed removal leaves, so that it need not be hidden. */
  isStamped: boolean;
  /** What tells a stored value from the key's other ones, in a copy too. It may be given junk. */
  identify(value: unknown): unknown;
  /** Gets a write that is dropped because the store has too many, if nothing has beaten it. */
  onDropped?: ((key: string, value: object, options: StoreSetOptions) => void) | undefined;
}

/** A write that is waiting, or that the store may yet apply. */
interface Write {
  readonly order: number;
  readonly identity: unknown;
  /** Reads see this until the write is confirmed, fails, times out or is beaten. */
  value: object | undefined;
  /** A later write or removal of its key has been called. */
  isBeaten: boolean;
  /** If it lands now, it undoes that later call, so the key must then be erased. */
  mustErase: boolean;
  /** The store has had it for longer than the timeout. */
  isOverdue: boolean;
  /** Settles when it has left the queue, if it had to wait. */
  queued: Promise<unknown> | undefined;
  /** Settles when the store has, and any erasure after it. `undefined` until it is sent. */
  landed: Promise<unknown> | undefined;
}

/**
 * One cache's reads, writes and removals on a store that may be slow, fail, hang, or apply a write
 * long after its timeout. In this process, they take effect in the order of the calls all the same.
 */
export class GuardedStore {
  /** Writes that were not sent, because the store was bypassed or had too many. */
  dropped = 0;
  readonly removals: Removals;
  readonly #settings: GuardedStoreSettings;
  readonly #window: WriteWindow;
  /** Oldest first. */
  readonly #writes = new RecentMap<string, Write[]>(MAX_KEYS);
  /** The order of each value written, which settles its age when the store gives it back itself. */
  readonly #orders = new WeakMap<object, number>();
  #order = 0;

  constructor(settings: GuardedStoreSettings) {
    this.#settings = settings;
    this.#window = new WriteWindow(settings.maxQueued);
    this.removals = new Removals(settings.prefix, (target) =>
      this.#erase(target, { background: true }),
    );
  }

  /**
   * The value of a write under way, or else what `get` finds, unless an earlier call here has
   * removed or replaced that. A change that comes during the read is the caller's to notice.
   */
  read(key: string, get: () => Promise<unknown>): Promise<unknown> {
    const writes = this.#writes.size === 0 ? undefined : this.#writes.get(key);
    const unwritten = writes?.at(-1)?.value;
    if (unwritten) return Promise.resolve(unwritten);
    // Noted first: a removal may be confirmed while the read that missed it is on its way back.
    const hiding = this.removals.hiding(key);
    if (hiding === 0 && writes === undefined) return get();
    const beaten = writes?.filter(({ isBeaten }) => isBeaten) ?? [];
    return get().then((value) => {
      const order = this.#orders.get(value as object);
      if (value === undefined || (order ?? 0) < hiding) return undefined;
      const identity = this.#settings.identify(value);
      const isLate = beaten.some((write) =>
        order === undefined ? write.identity === identity : write.order === order,
      );
      if (!isLate) return value;
      void this.#eraseLateWrite(key);
      return undefined;
    });
  }

  /**
   * Resolves as the store's `set` does, or as if it had, when a later call beat it before it was sent.
   * Rejects if the store failed, and with the code `CACHE_WRITE_DROPPED` if it was not sent.
   */
  async write(key: string, value: object, ttl: number, isAwaited: boolean): Promise<boolean> {
    const { guard, identify } = this.#settings;
    const write: Write = {
      order: ++this.#order,
      identity: identify(value),
      value,
      isBeaten: false,
      mustErase: false,
      isOverdue: false,
      queued: undefined,
      landed: undefined,
    };
    this.#orders.set(value, write.order);
    const earlier = this.#beat(key);
    this.#writes.set(key, [...earlier.slice(1 - MAX_WRITES_PER_KEY), write]);

    const entering = this.#enter(earlier, isAwaited);
    if (entering instanceof Promise) write.queued = entering;
    const place = entering instanceof Promise ? await entering : entering;
    try {
      if (write.isBeaten) return !write.mustErase;
      if (place === undefined) {
        this.#settings.onDropped?.(key, value, lifetimeOf(ttl));
        throw codedError("CACHE_WRITE_DROPPED", "the store has too many writes waiting");
      }
      for (const other of earlier) other.mustErase = true;
      const send = (): Promise<boolean> => this.#send(key, write, value, lifetimeOf(ttl), place);
      return await guard.call("a store write", send, { background: !isAwaited, insist: isAwaited });
    } catch (error) {
      if (write.landed === undefined) this.dropped++;
      else if (isTimeout(error)) {
        write.isOverdue = true;
        place?.overdue();
      }
      throw error;
    } finally {
      write.value = undefined;
      if (write.landed === undefined) {
        place?.leave(false);
        this.#forget(key, write);
      }
    }
  }

  /** Hides the target's keys at once, and resolves to whether the store held a lone key. */
  async remove(target: Target, timeout?: number): Promise<boolean> {
    const { guard, isStamped } = this.#settings;
    const keys = target.isPrefix ? [...this.#writes.keys()] : [target.name];
    const racing = keys.flatMap((key) => (covers(target, key) ? this.#beat(key) : []));
    for (const write of racing) write.mustErase = true;
    const removal = this.removals.add(target, ++this.#order);
    let held: unknown;
    try {
      held = await this.#erase(target, { timeout, insist: true });
    } catch (error) {
      if (isStamped) this.removals.forget(removal);
      else this.removals.fail(removal);
      throw error;
    }
    // A write that hangs does not fail the removal: reads refuse its value, should it ever land.
    if (racing.length > 0) await this.#waitFor(racing, guard.timeout);
    this.removals.forget(removal);
    return held === true;
  }

  /** Waits up to the timeout for the writes under way, and tries failed removals a last time. */
  async close(): Promise<void> {
    const writes = [...this.#writes.values()].flat();
    await Promise.all([this.#waitFor(writes, this.#settings.guard.timeout), this.removals.close()]);
  }

  /** A store with a pool of connections may apply two writes in either order, so one waits for the other. */
  #enter(earlier: Write[], isAwaited: boolean): ReturnType<WriteWindow["enter"]> {
    const sent = earlier.filter(({ landed, isOverdue }) => landed && !isOverdue);
    if (sent.length === 0) return this.#window.enter(isAwaited);
    return this.#waitFor(sent, this.#settings.guard.timeout).then(() =>
      this.#window.enter(isAwaited),
    );
  }

  #send(
    key: string,
    write: Write,
    value: object,
    options: StoreSetOptions,
    place: Place,
  ): Promise<boolean> {
    const stored = attempt(() => this.#settings.store.set(key, value, options));
    write.landed = stored.then(
      async () => {
        place.leave(true);
        if (write.mustErase) await this.#eraseLateWrite(key);
        else this.removals.written(key, write.order);
        this.#forget(key, write);
      },
      async (error: { outcome?: unknown } | undefined) => {
        place.leave(false);
        // Unless the store says otherwise, a write that failed may have landed, or may still.
        if (error?.outcome === "not-applied" || isBadValue(error)) this.#forget(key, write);
        else if (write.mustErase) await this.#eraseLateWrite(key);
      },
    );
    return stored;
  }

  #beat(key: string): Write[] {
    const writes = this.#writes.get(key) ?? [];
    for (const write of writes) {
      write.isBeaten = true;
      write.value = undefined;
    }
    return writes;
  }

  #forget(key: string, write: Write): void {
    const others = this.#writes.get(key)?.filter((other) => other !== write);
    if (others?.length) this.#writes.set(key, others);
    else this.#writes.delete(key);
  }

  /** It beats no write, or on a busy key each late write would make the next one late. */
  #eraseLateWrite(key: string): Promise<unknown> {
    const target = { name: key, isPrefix: false };
    const removal = this.removals.add(target, ++this.#order);
    return this.#erase(target, { background: true }).then(
      () => this.removals.forget(removal),
      () => this.removals.fail(removal),
    );
  }

  #erase({ name, isPrefix, only }: Target, options: CallOptions): Promise<unknown> {
    const { store, guard } = this.#settings;
    const erase = (): Promise<unknown> =>
      isPrefix ? deletePrefixOrClear(store, name, { only }) : store.delete(name);
    return guard.call("a store removal", erase, options);
  }

  #waitFor(writes: Write[], milliseconds: number): Promise<void> {
    const landed = Promise.all(
      writes.map((write) => write.queued?.then(() => write.landed) ?? write.landed),
    );
    return deadline(landed, milliseconds, "a store write").wait().then(ignore, ignore);
  }
}

/** The options of a `set` whose value is kept for `ttl` milliseconds, which may be Infinity. */
function lifetimeOf(ttl: number): StoreSetOptions {
  return Number.isFinite(ttl) ? { ttl } : {};
}
