import type { ChangeListener, StoreWatermarks } from "../../contracts/shared-watermarks.ts";
import { randomId } from "../../support/random-id.ts";
import { RecentMap } from "../../tables/recent-map.ts";
import { type Destination, namesOf } from "./dependencies.ts";

/** Advanced destinations that are remembered by default: about 10 MB. */
export const MAX_DESTINATIONS = 100_000;
/** Announcements that are remembered. A process that falls further behind drops its memory tier. */
export const MAX_ANNOUNCEMENTS = 20_000;

/**
 * Watermarks of one process, and the local half of shared ones.
 *
 * A mark is a reading of one counter, which rises at each advance and announcement. So the reading
 * at the start of a load can later be compared with the mark of any destination, even one that the
 * load names at its end. A stamp is `{process}:{mark}`, which no other process accepts.
 */
export class Marks implements StoreWatermarks {
  /** Times that everything counted as advanced. */
  gaps = 0;
  /** `position` is the place in the shared log, if there is one. */
  protected readonly announced = new RecentMap<string, { mark: number; position: number }>(
    MAX_ANNOUNCEMENTS,
  );
  readonly #process = `${randomId()}:`;
  readonly #marks: Map<string, number>;
  readonly #listeners = new Set<ChangeListener>();
  #counter = 0;
  /** The mark of every destination that has none of its own. */
  #floor = 0;

  /** @param limit Past about this many, the oldest destinations go, and all others take their mark. */
  constructor(limit: number = MAX_DESTINATIONS) {
    this.#marks = new RecentMap(limit, (mark) => {
      this.#floor = mark;
    });
  }

  latest(): number {
    return this.#counter;
  }

  current(destination: string): number {
    return this.#marks.get(destination) ?? this.#floor;
  }

  advance(destination: string): number {
    return this.recordAdvance(destination);
  }

  async announce(destination: string, source?: ChangeListener): Promise<void> {
    this.recordAnnouncement(destination, 0, source);
  }

  async flush(): Promise<void> {}

  stamp(destination: Destination): string {
    return this.#process + this.#lastMark(namesOf(destination));
  }

  stampAll(): string {
    return this.#process + this.latest();
  }

  isCurrent(stamp: string, destination: Destination): boolean {
    if (!stamp.startsWith(this.#process)) return false;
    const names = typeof destination === "string" ? [destination] : destination;
    return this.#lastMark(names) <= Number(stamp.slice(this.#process.length));
  }

  watch(listener: ChangeListener): () => void {
    for (const destination of this.announced.keys()) listener(destination);
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  protected recordAdvance(destination: string): number {
    const mark = ++this.#counter;
    this.#marks.set(destination, mark);
    this.tell(destination);
    return mark;
  }

  protected recordAnnouncement(name: string, position: number, source?: ChangeListener): void {
    this.announced.set(name, { mark: ++this.#counter, position });
    this.tell(name, source);
  }

  protected advanceAll(): void {
    this.#floor = ++this.#counter;
    this.#marks.clear();
    this.gaps++;
  }

  protected tell(destination: string | undefined, except?: ChangeListener): void {
    for (const listener of this.#listeners) if (listener !== except) listener(destination);
  }

  #lastMark(names: readonly string[]): number {
    let last = 0;
    for (const name of names) {
      last = Math.max(last, this.current(name), this.announced.get(name)?.mark ?? 0);
    }
    return last;
  }
}
