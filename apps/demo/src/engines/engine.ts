import type { Engine } from "@cache/engine-ttl";
import type { RateGate } from "./rate-gate.ts";

/** How many results an engine gives for a page. */
export const PAGE_SIZE = 10;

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
}

/** An engine of this service. */
export interface SearchEngine extends Engine<EngineResult[]> {
  /** Decides where its responses are cached. */
  kind: "files" | "notes" | "web";
  /** The first is the category of its results. */
  categories: readonly string[];
  weight: number;
  /** A digest of what its responses come from: the documents, or the upstream's address. */
  version: string;
  /** A web engine's rate limit. */
  gate?: RateGate;
}

/** Whether the text is an http or https URL, and so may become a link. */
export function isWebUrl(text: string): boolean {
  return /^https?:\/\//i.test(text) && URL.canParse(text);
}
