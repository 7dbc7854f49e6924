import type { SearchReply } from "./client.ts";

/**
 * The versions that the service has acknowledged, by subject: a note or an engine. Results carry
 * theirs in their titles, as "SUBJECT version N". Each write or deletion takes the next number.
 */
export class Ledger {
  readonly #acknowledged = new Map<string, number>();
  readonly #lastDeletion = new Map<string, number>();

  /** Call before the deletion is sent, since it may take effect before it is acknowledged. */
  beginDeletion(note: string, version: number): void {
    this.#lastDeletion.set(note, version);
  }

  acknowledge(subject: string, version: number): void {
    this.#acknowledged.set(subject, version);
  }

  /**
   * Call before a search is sent. The result tells whether its reply is stale: it shows a version
   * older than one acknowledged by now, or lacks the `note` that it asked for and that must exist.
   */
  beginSearch(note?: string): (results: SearchReply["results"]) => boolean {
    const floors = new Map(this.#acknowledged);
    return (results) => {
      const seen = results.flatMap(({ title }) => {
        const [, subject, version] = /^(\w+) version (\d+)$/.exec(title) ?? [];
        return subject === undefined ? [] : [{ subject, version: Number(version) }];
      });
      if (seen.some(({ subject, version }) => version < (floors.get(subject) ?? 0))) return true;
      if (note === undefined || seen.some(({ subject }) => subject === note)) return false;
      return (this.#lastDeletion.get(note) ?? 0) < (floors.get(note) ?? 0);
    };
  }
}
