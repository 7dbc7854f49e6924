import { type Destination, namesOf } from "@cache/core/dependencies";
import { randomId } from "./advance-log.ts";

/**
 * What one process knows of the watermarks, with no I/O.
 *
 * Local marks are readings of a counter that ticks at everything this process learns, so they never
 * repeat, whatever the server forgets. Positions are the server's, and mean the same to all in an
 * epoch. A stamp is `{epoch}:{position}`, or `{process}:{mark}` when the position is not known.
 */
export class Marks {
  /** "" until the server has answered. */
  epoch = "";
  /** Every advance up to this position is known. */
  position = 0;
  /** Times that everything counted as advanced. */
  gaps = 0;
  /** Own advances that the server has not confirmed, each with its mark, oldest first. */
  readonly pending = new Map<string, number>();
  readonly #maxStaleness: number;
  readonly #now: () => number;
  readonly #process = randomId();
  readonly #marks = new Map<string, number>();
  readonly #positions = new Map<string, number>();
  #counter = 0;
  /** The mark of every destination that has none of its own. */
  #floor = 0;
  /** Whether anything may depend on a mark. */
  #used = false;
  /** Whether `#since` is the start of a complete exchange, and not of a stretch in the dark. */
  #synced = false;
  #since: number;

  constructor(maxStaleness: number, now: () => number) {
    this.#maxStaleness = maxStaleness;
    this.#now = now;
    this.#since = now();
  }

  /** Whether the server has confirmed all this within the bound. */
  get synced(): boolean {
    this.#checkAge();
    return this.#synced;
  }

  get destinations(): number {
    return this.#positions.size;
  }

  current(destination: string): number {
    this.#checkAge();
    this.#used = true;
    return this.#marks.get(destination) ?? this.#floor;
  }

  advance(destination: string): number {
    const mark = ++this.#counter;
    this.#marks.set(destination, mark);
    this.pending.delete(destination);
    this.pending.set(destination, mark);
    return mark;
  }

  stamp(destination: Destination): string {
    const names = namesOf(destination);
    const position = this.#sharedPosition(names);
    return position === undefined
      ? `${this.#process}:${this.#localMark(names)}`
      : `${this.epoch}:${position}`;
  }

  isCurrent(stamp: string, destination: Destination): boolean {
    const names = typeof destination === "string" ? [destination] : destination;
    const colon = stamp.indexOf(":");
    const origin = stamp.slice(0, colon);
    const taken = Number(stamp.slice(colon + 1));
    if (origin === this.#process) return this.#localMark(names) <= taken;
    return origin === this.epoch && (this.#sharedPosition(names) ?? Number.NaN) <= taken;
  }

  /** Moves to the server's epoch. What happened between two epochs cannot be known. */
  enter(epoch: string): void {
    if (epoch === this.epoch) return;
    if (this.#used || this.epoch !== "") this.#advanceAll();
    this.epoch = epoch;
    this.position = 0;
    this.#positions.clear();
    this.#synced = false;
  }

  /** Records another process's advance. Returns whether it was news. */
  observe(destination: string, position: number): boolean {
    if (!this.#place(destination, position)) return false;
    this.#marks.set(destination, ++this.#counter);
    return true;
  }

  /** Records where an own advance landed. It stays pending if it was advanced again meanwhile. */
  confirm(destination: string, mark: number, position: number): void {
    this.#place(destination, position);
    if (this.pending.get(destination) === mark) this.pending.delete(destination);
  }

  /** Notes that every advance made before `time` is known. */
  syncedAt(time: number): void {
    this.#synced = true;
    this.#since = time;
  }

  #place(destination: string, position: number): boolean {
    if (position <= (this.#positions.get(destination) ?? 0)) return false;
    this.#positions.set(destination, position);
    return true;
  }

  #sharedPosition(names: readonly string[]): number | undefined {
    if (!this.synced) return undefined;
    let last = 0;
    for (const name of names) {
      if (this.pending.has(name)) return undefined;
      last = Math.max(last, this.#positions.get(name) ?? 0);
    }
    return last;
  }

  #localMark(names: readonly string[]): number {
    return names.reduce((last, name) => Math.max(last, this.current(name)), 0);
  }

  /** In the dark, everything advances once per bound. A clock that went back counts as the bound. */
  #checkAge(): void {
    const now = this.#now();
    if (now >= this.#since && now - this.#since <= this.#maxStaleness) return;
    this.#advanceAll();
    this.#synced = false;
    this.#since = now;
  }

  #advanceAll(): void {
    this.#floor = ++this.#counter;
    this.#marks.clear();
    this.gaps++;
  }
}
