import type { SharedWatermarks } from "@cache/core/shared-watermarks";

/**
 * Ties entries to shared watermarks: one for each engine, named as its keys start, and one for each
 * key. Deleting from a shared store reaches neither the other instances' memory nor their writes in
 * flight; an entry that records its watermarks is refused by every reader, wherever it is.
 * Without watermarks nothing is stamped, and everything is current.
 */
export class Stamps {
  readonly #watermarks: SharedWatermarks | undefined;

  constructor(watermarks: SharedWatermarks | undefined) {
    this.#watermarks = watermarks;
  }

  get shared(): boolean {
    return this.#watermarks !== undefined;
  }

  /** Take it before the engine is called. */
  take(key: string): string | undefined {
    return this.#watermarks?.stamp(destinationsOf(key));
  }

  isCurrent(key: string, stamp: unknown): boolean {
    if (this.#watermarks === undefined) return true;
    return typeof stamp === "string" && this.#watermarks.isCurrent(stamp, destinationsOf(key));
  }

  /** @param name A key, or the start of an engine's keys. */
  advance(name: string): void {
    this.#watermarks?.advance(name);
  }

  async flush(): Promise<void> {
    await this.#watermarks?.flush();
  }
}

/** A hash has no ":", so the engine's part of a key ends at the last one. */
function destinationsOf(key: string): string[] {
  return [key.slice(0, key.lastIndexOf(":") + 1), key];
}
