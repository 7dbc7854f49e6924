import { type FSWatcher, watch } from "node:fs";
import { setTimeout } from "node:timers/promises";

/** Milliseconds from a change to the look, in which the writer can finish. */
const SETTLE_TIME = 100;

/** The least milliseconds between looks that no event asked for. */
const POLL_INTERVAL = 1000;

/** A large folder is polled less often, so that polling takes at most 1/20 of the time. */
const POLL_COST = 20;

/**
 * Says when to look at some folders again. The system's events only hasten that: network drives
 * and a link's far target send none, and a user may have run out of watches.
 */
export class FolderWatch {
  readonly #watchers = new Map<string, FSWatcher>();
  #changed = new AbortController();

  /** Watches these folders, and no others. */
  follow(folders: ReadonlySet<string>): void {
    for (const folder of this.#watchers.keys()) if (!folders.has(folder)) this.#drop(folder);
    for (const folder of folders) {
      if (this.#watchers.has(folder)) continue;
      try {
        const watcher = watch(folder, { persistent: false }, (event, name) => {
          // The folder itself may have been replaced, and this watcher would stay with the old one.
          if (event === "rename" && name && folder.endsWith(name)) this.#drop(folder);
          this.#changed.abort();
        });
        this.#watchers.set(
          folder,
          watcher.on("error", () => this.#drop(folder)),
        );
        // A file may have come between the listing and the watch.
        this.#changed.abort();
      } catch {
        // Polling covers this folder.
      }
    }
  }

  /**
   * Resolves when it is time for the next look, and rejects when `signal` aborts.
   *
   * @param lookTime The milliseconds that the last listing took.
   */
  async next(lookTime: number, signal: AbortSignal): Promise<void> {
    const changed = this.#changed;
    const wake = (): void => changed.abort();
    signal.throwIfAborted();
    signal.addEventListener("abort", wake);
    const interval = Math.max(POLL_INTERVAL, lookTime * POLL_COST);
    await setTimeout(interval, undefined, { signal: changed.signal, ref: false }).catch(() => {});
    signal.removeEventListener("abort", wake);
    await setTimeout(SETTLE_TIME, undefined, { signal, ref: false });
    this.#changed = new AbortController();
  }

  close(): void {
    this.follow(new Set());
  }

  #drop(folder: string): void {
    this.#watchers.get(folder)?.close();
    this.#watchers.delete(folder);
  }
}
