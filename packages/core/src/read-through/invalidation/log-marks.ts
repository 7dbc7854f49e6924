import type { ChangeListener } from "../../contracts/shared-watermarks.ts";
import { closedError } from "../../support/errors.ts";
import { backgroundTimer, type Timer } from "../../support/timers.ts";
import { type ChangeLog, type Exchanged, type Logged, PAGE } from "./change-log.ts";
import { type Destination, namesOf } from "./dependencies.ts";
import { Marks } from "./marks.ts";

/** What a `LogMarks` is made of. */
export interface LogMarksSettings {
  log: ChangeLog;
  /** Milliseconds without news after which it peeks at the log or, failing that, advances everything. */
  maxStaleness: number;
  /** Milliseconds between polls. Without it, its owner calls `poll`. */
  pollPause?: number;
  now: () => number;
  /** Hears how each round of exchanges ended. */
  onRound(failure?: { error: unknown }): void;
}

type Advance = [destination: string, mark: number];
type Announcement = [destination: string, source: ChangeListener | undefined];

/**
 * Watermarks that processes share through a log, which each of them polls.
 *
 * Local marks never repeat, whatever the log forgets. A stamp is `{epoch}:{position}`, or a local
 * one when the position is not known: out of touch, or with an advance of its destinations unsent.
 */
export class LogMarks extends Marks {
  /** Advances made here, and those heard of from other processes. */
  readonly counts = { advances: 0, received: 0 };
  /** Own advances that the log has not confirmed, each with its mark, oldest first. */
  readonly pending = new Map<string, number>();
  /** Each advanced destination's last position in this epoch. */
  readonly positions = new Map<string, number>();
  readonly #settings: LogMarksSettings;
  readonly #cursor = { epoch: "", position: 0 };
  /** Those that the next round sends. */
  #announcements: Announcement[] = [];
  /** The latest round, and the one that has yet to begin. One runs at a time. */
  #last: Promise<unknown> = Promise.resolve();
  #next: Promise<void> | undefined;
  #timer: Timer | undefined;
  /** Whether `#since` is the start of a complete exchange, and not of a time out of touch. */
  #synced = false;
  #since: number;
  /** Whether anything may depend on a mark. */
  #isUsed = false;
  #lastRoundFailed = false;
  #isClosed = false;

  constructor(settings: LogMarksSettings) {
    super(Number.POSITIVE_INFINITY);
    this.#settings = settings;
    this.#since = settings.now();
    this.#peek();
    this.poll();
  }

  /** Whether the log has been read to its end within `maxStaleness`. */
  get synced(): boolean {
    this.#checkAge();
    return this.#synced;
  }

  override latest(): number {
    this.#checkAge();
    this.#isUsed = true;
    return super.latest();
  }

  override current(destination: string): number {
    this.#checkAge();
    this.#isUsed = true;
    return super.current(destination);
  }

  /** Takes effect here at once, and is sent in the background until the log has it. */
  override advance(destination: string): number {
    const mark = super.advance(destination);
    this.pending.delete(destination);
    this.pending.set(destination, mark);
    this.counts.advances++;
    this.poll();
    return mark;
  }

  override announce(destination: string, source?: ChangeListener): Promise<void> {
    if (!this.#isClosed) this.#announcements.push([destination, source]);
    return this.flush();
  }

  /** Waits for a round that begins after this call. The changes of one tick travel together. */
  override flush(): Promise<void> {
    return this.#isClosed ? Promise.reject(closedError()) : this.#schedule();
  }

  override stamp(destination: Destination): string {
    const position = this.#lastPosition(namesOf(destination));
    return position === undefined ? super.stamp(destination) : `${this.#cursor.epoch}:${position}`;
  }

  override stampAll(): string {
    return this.synced ? `${this.#cursor.epoch}:${this.#cursor.position}` : super.stampAll();
  }

  override isCurrent(stamp: string, destination: Destination): boolean {
    const position = this.#lastPosition(
      typeof destination === "string" ? [destination] : destination,
    );
    const colon = stamp.indexOf(":");
    if (stamp.slice(0, colon) !== this.#cursor.epoch) return super.isCurrent(stamp, destination);
    return position !== undefined && position <= Number(stamp.slice(colon + 1));
  }

  /** Takes in changes that another process has just made, and that follow the position `top`. */
  hear(epoch: string, top: number, destinations: string[], areAdvances: boolean): void {
    const cursor = this.#cursor;
    if (epoch === cursor.epoch) {
      for (const [i, name] of destinations.entries())
        this.#observe([name, top + i + 1, areAdvances]);
    }
    if (epoch !== cursor.epoch || top > cursor.position) this.poll();
    else cursor.position = Math.max(cursor.position, top + destinations.length);
  }

  /** Starts a round, unless one is about to begin. */
  poll(): void {
    if (!this.#isClosed) this.#schedule();
  }

  /** Tries once more to send what is pending, and stops polling. Never rejects. */
  close(): Promise<unknown> {
    if (this.pending.size > 0) this.poll();
    this.#isClosed = true;
    clearTimeout(this.#timer);
    return this.#last;
  }

  #schedule(): Promise<void> {
    if (this.#next) return this.#next;
    const { onRound } = this.#settings;
    this.#next = this.#last.then(() => this.#round());
    this.#last = this.#next.then(
      () => onRound(),
      (error: unknown) => onRound({ error }),
    );
    return this.#next;
  }

  /** Sends what is waiting, and reads all there is. */
  async #round(): Promise<void> {
    this.#next = undefined;
    const announcements = this.#announcements;
    this.#announcements = [];
    try {
      // An advance that timed out may still be recorded, and would then come back as another
      // process's. So after a failure nothing is sent until the log has answered again.
      if (this.#lastRoundFailed) await this.#exchange([], []);
      const advances = [...this.pending];
      do await this.#exchange(advances.splice(0, PAGE), announcements.splice(0, PAGE));
      while (advances.length + announcements.length > 0);
      this.#lastRoundFailed = false;
    } catch (error) {
      this.#lastRoundFailed = true;
      throw error;
    } finally {
      clearTimeout(this.#timer);
      const { pollPause } = this.#settings;
      if (!this.#isClosed && pollPause) this.#timer = backgroundTimer(() => this.poll(), pollPause);
    }
  }

  async #exchange(advances: Advance[], announcements: Announcement[]): Promise<void> {
    const { log, now } = this.#settings;
    const changes = {
      advances: advances.map(([name]) => name),
      announcements: announcements.map(([name]) => name),
    };
    let found: Exchanged;
    do {
      const began = now();
      const reply = log.exchange(this.#cursor, changes);
      // An answer that came at once is used at once, or a peek in between would overtake it.
      found = reply instanceof Promise ? await reply : reply;
      this.#learn(found, began);
    } while (!found.isComplete);

    let position = found.top;
    for (const [name, mark] of advances) {
      this.#place(name, ++position);
      // It stays pending if it was advanced again meanwhile.
      if (this.pending.get(name) === mark) this.pending.delete(name);
    }
    for (const [name, source] of announcements) this.#observe([name, ++position, false], source);
    this.#cursor.position = Math.max(this.#cursor.position, position);
  }

  #learn({ epoch, news, forgotten, top, isComplete }: Exchanged, began: number): void {
    const cursor = this.#cursor;
    if (epoch !== cursor.epoch) {
      // What happened between two epochs cannot be known.
      if (this.#isUsed || cursor.epoch !== "") this.advanceAll();
      cursor.epoch = epoch;
      cursor.position = 0;
      this.positions.clear();
      this.announced.clear();
      this.#synced = false;
    } else if (forgotten > cursor.position) {
      this.advanceAll();
      this.tell(undefined);
    }
    for (const change of news) this.#observe(change);
    cursor.position = Math.max(cursor.position, top);
    if (!isComplete) return;
    this.#synced = true;
    this.#since = began;
  }

  #observe([name, position, isAdvance]: Logged, source?: ChangeListener): void {
    if (!isAdvance) {
      const known = this.announced.get(name)?.position ?? 0;
      if (position > known) this.recordAnnouncement(name, position, source);
    } else if (this.#place(name, position)) {
      this.recordAdvance(name);
      this.counts.received++;
    }
  }

  /** Returns whether that was news. */
  #place(destination: string, position: number): boolean {
    if (position <= (this.positions.get(destination) ?? 0)) return false;
    this.positions.set(destination, position);
    return true;
  }

  #lastPosition(names: readonly string[]): number | undefined {
    if (!this.synced) return undefined;
    let last = 0;
    for (const name of names) {
      if (this.pending.has(name)) return undefined;
      last = Math.max(last, this.positions.get(name) ?? 0, this.announced.get(name)?.position ?? 0);
    }
    return last;
  }

  /** Out of touch, everything advances once per bound. A clock that went back counts as the bound. */
  #checkAge(): void {
    const now = this.#settings.now();
    if (now >= this.#since && now - this.#since <= this.#settings.maxStaleness) return;
    this.#since = now;
    if (this.#peek()) return;
    this.advanceAll();
    this.#synced = false;
  }

  /** Returns whether the log could be read without a wait. */
  #peek(): boolean {
    let found: Exchanged | undefined;
    try {
      found = this.#settings.log.peek?.(this.#cursor);
    } catch {
      // The next round meets the same error, and reports it.
    }
    if (found) this.#learn(found, this.#settings.now());
    return found !== undefined;
  }
}
