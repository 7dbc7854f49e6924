import { z } from "zod";
import { shorten } from "../collections/snippet.ts";
import type { EngineResult } from "./engine.ts";
import { searxngLanguage } from "./language.ts";
import { extrasIn, optionalLink } from "./searxng-extras.ts";
import { isoDate, type WebApi } from "./web-api.ts";

const result = z.object({
  url: z.string().nullish(),
  title: z.string().nullish(),
  content: z.string().nullish(),
  engines: z.array(z.string()).optional(),
  publishedDate: z.string().nullish(),
  img_src: optionalLink,
  thumbnail_src: optionalLink,
});
const reply = z.object({
  results: z.array(result),
  unresponsive_engines: z.array(z.array(z.unknown())).default([]),
});

/** One engine of a SearXNG instance. */
export const searxng: WebApi = {
  categories: ["general"],
  filters: ["language", "safesearch", "timeRange"],
  limit: () => ({ requests: 600, per: 60_000, concurrency: 16 }),
  request({ query, pageno, safesearch, language, timeRange }, { baseUrl, engine, apiKey }) {
    // A word that starts with one of these picks another engine, language or timeout.
    const q = query.replace(/(?<![^\s\p{Cc}])[!:<]+/gu, "").trim();
    if (q === "") return undefined;
    const filters = {
      pageno,
      safesearch,
      language: searxngLanguage(language),
      time_range: timeRange || undefined,
    };
    return {
      url: `${baseUrl}/search`,
      parameters: { q, format: "json", engines: engine, ...filters },
      headers: apiKey ? { authorization: `Bearer ${apiKey}` } : undefined,
    };
  },
  parse(body, _search, { engine }) {
    const json: unknown = JSON.parse(body);
    const { results, unresponsive_engines: failures } = reply.parse(json);
    // The instance answers 200 even so, and the empty list must not be cached.
    const failure = failures.find(([name]) => name === engine);
    if (failure) throw new Error(shorten(String(failure[1]), 100));
    // Asked for an engine that it lacks, an instance uses its default ones.
    const own = results.filter(({ engines }) => engines?.includes(engine) ?? true);
    if (own.length === 0 && results.length > 0) throw new Error("the instance lacks this engine");
    const found: EngineResult[] = own.map(
      ({ url, title, content, publishedDate, img_src, thumbnail_src }) => ({
        url: url ?? "",
        title: title ?? "",
        content: content ?? "",
        publishedDate: isoDate(publishedDate?.replace(/T[\d:.]+$/, "$&Z")),
        ...(img_src && { img_src }),
        ...(thumbnail_src && { thumbnail_src }),
      }),
    );
    const extras = extrasIn(json, engine);
    return extras ? [{ url: "", title: "", content: "", extras }, ...found] : found;
  },
};
