import type { Engine } from "@cache/engine-ttl";
import type { RateGate } from "./rate-gate.ts";

/** How many results an engine gives for a page. */
export const PAGE_SIZE = 10;

/** A longer address is left out. */
export const MAX_URL_LENGTH = 8192;

/** A summary of one subject, in SearXNG's field names. */
export interface Infobox {
  /** The title. */
  infobox: string;
  /** The same for one subject, whichever engine gave it. Mostly its page's address. */
  id?: string;
  content: string;
  img_src?: string;
  urls: { title: string; url: string }[];
  attributes: { label: string; value?: string | number; image?: { src: string; alt: string } }[];
}

/** What an engine gives beside its results. */
export interface Extras {
  answers: (string | { answer: string; url?: string })[];
  corrections: string[];
  infoboxes: Infobox[];
  suggestions: string[];
}

/** A part of a search that only some engines can apply. */
export type Filter = "language" | "safesearch" | "timeRange";

/** Thrown for a reply that has only some of the results. They are shown, and never cached. */
export class IncompleteResults extends Error {
  results: EngineResult[];

  constructor(results: EngineResult[]) {
    super("incomplete results");
    this.results = results;
  }
}

/** One result, as it is cached. All of it is plain text. */
export interface EngineResult {
  /** Absolute, or a path on this service. */
  url: string;
  title: string;
  content: string;
  /** ISO 8601. */
  publishedDate?: string;
  /** Addresses of the picture and its preview, from an image engine. */
  img_src?: string;
  thumbnail_src?: string;
  /**
   * On a response's first entry only, so that a cached response stays a list of results. A response
   * with extras and no results has one entry for them, whose `url` is empty.
   */
  extras?: Extras;
}

/** An engine of this service. */
export interface SearchEngine extends Engine<EngineResult[]> {
  /** Decides where its responses are cached. */
  kind: "files" | "notes" | "web";
  /** The first is the category of its results. */
  categories: readonly string[];
  weight: number;
  /** Those that it applies. Default: none. Without `timeRange`, a search with a range skips it. */
  filters?: readonly Filter[];
  /** A digest of what its responses come from: the documents, or the upstream's address. */
  version: string;
  /** A web engine's rate limit. */
  gate?: RateGate;
}

/** Whether the text is an http or https URL, and so may become a link. */
export function isWebUrl(text: string): boolean {
  return /^https?:\/\//i.test(text) && URL.canParse(text);
}
