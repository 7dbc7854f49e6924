import { setTimeout } from "node:timers/promises";
import type { Collection } from "../collections/collection.ts";
import { parseQuery, type Query } from "../search/query.ts";

/** Searches in one replay, and the milliseconds between them. */
export const REPLAY = { searches: 600, pause: 30 };

const TOPICS = 60;
const WORDS_PER_TOPIC = 6;

/** The share of searches that are worded anew, which is what the semantic cache is for. */
const REWORDED = 0.2;
const PHRASINGS = [
  (topic: string) => topic.toLowerCase(),
  (topic: string) => `${topic}?`,
  (topic: string) => `the ${topic}`,
];

/** Sample traffic, made from the documents themselves and sent to the local collections alone. */
export class Replay {
  /** Searches that the running replay has yet to make. */
  left = 0;
  readonly #collections: ReadonlyMap<string, Collection>;
  readonly #search: (query: Query, origin: string) => Promise<unknown>;

  constructor(
    collections: ReadonlyMap<string, Collection>,
    search: (query: Query, origin: string) => Promise<unknown>,
  ) {
    this.#collections = collections;
    this.#search = search;
  }

  /** Resolves at the end, or at once when a replay is already running. */
  async run(origin: string, signal: AbortSignal): Promise<void> {
    if (this.left > 0) return;
    const topics = this.#topics();
    const names = [...this.#collections.keys()];
    try {
      for (
        this.left = topics.length && REPLAY.searches;
        this.left > 0 && !signal.aborted;
        this.left--
      ) {
        const topic = popular(topics);
        const query = parseQuery({
          q: Math.random() < REWORDED ? popular(PHRASINGS)(topic) : topic,
        });
        // Some take one collection alone, and so meet the responses that others left in the engines' cache.
        const engines = Math.random() < 0.15 ? names.slice(0, 1) : names;
        await this.#search({ ...query, engines }, origin);
        await setTimeout(REPLAY.pause);
      }
    } finally {
      this.left = 0;
    }
  }

  /** The starts of titles and sentences, from documents spread over each collection. */
  #topics(): string[] {
    const sample = [...this.#collections.values()].flatMap((collection) => {
      const step = Math.ceil(collection.size / TOPICS);
      return [...collection.documents()].filter((_, i) => i % step === 0);
    });
    const sentences = sample.flatMap(
      ({ text }) => text.slice(0, 5000).match(/\p{Lu}[\p{L} ]{25,}/gu) ?? [],
    );
    const starts = [...sample.map(({ title }) => title), ...sentences].map((text) =>
      text.slice(0, 100).trim().split(/\s+/, WORDS_PER_TOPIC).join(" "),
    );
    return [...new Set(starts)].filter(Boolean).slice(0, TOPICS);
  }
}

/** A random item, by Zipf's law: the nth is about 1/n as likely as the first. */
function popular<T>(items: readonly T[]): T {
  return items[Math.floor((items.length + 1) ** Math.random()) - 1] as T;
}
