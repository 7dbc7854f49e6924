import { wrongType } from "@cache/core/arguments";
import { englishGuard, type Guard, numberDigest } from "./english-guard.ts";

/** The part of an entry that the guard uses. */
export interface Guarded {
  text: string | undefined;
  digest: number | undefined;
}

/** Asks a cache's guard about its entries, and counts the refusals. */
export class EntryGuard {
  refusals = 0;
  readonly #guard: Guard | undefined;

  constructor(guard: Guard | undefined) {
    this.#guard = guard;
  }

  /**
   * Whether an entry may answer this text. It may if either has no text.
   *
   * @param areMany Any number of entries may be asked about, which makes their digests worth having.
   */
  against(text: string | undefined, areMany: boolean): (entry: Guarded) => boolean {
    const guard = this.#guard;
    let digest: number | undefined;
    return (entry) => {
      if (guard === undefined || text === undefined || entry.text === undefined) return true;
      if (areMany && guard === englishGuard && text !== entry.text) {
        // Thousands of texts may differ in a number alone. This refuses each without reading it.
        digest ??= numberDigest(text);
        entry.digest ??= numberDigest(entry.text);
      }
      const differs = digest !== undefined && digest !== (entry.digest ?? digest);
      const verdict = !differs && guard(text, entry.text);
      // A promise is truthy, so an async guard would pass everything.
      if (typeof verdict !== "boolean") throw wrongType("guard's result", "a boolean", verdict);
      if (!verdict) this.refusals++;
      return verdict;
    };
  }
}
