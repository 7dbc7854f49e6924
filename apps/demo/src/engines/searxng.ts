import { z } from "zod";
import { shorten } from "../collections/snippet.ts";
import { isWebUrl } from "./engine.ts";
import { isoDate, type WebApi } from "./web-api.ts";

const picture = z
  .string()
  .nullish()
  .transform((url) => (url && isWebUrl(url) ? url : undefined));
const result = z.object({
  url: z.string().nullish(),
  title: z.string().nullish(),
  content: z.string().nullish(),
  engines: z.array(z.string()).optional(),
  publishedDate: z.string().nullish(),
  img_src: picture,
  thumbnail_src: picture,
});
const reply = z.object({
  results: z.array(result),
  unresponsive_engines: z.array(z.array(z.unknown())).default([]),
});

/** One engine of a SearXNG instance. */
export const searxng: WebApi = {
  categories: ["general"],
  limit: () => ({ requests: 600, per: 60_000, concurrency: 16 }),
  request({ query, pageno, safesearch, language, timeRange }, { baseUrl, engine, apiKey }) {
    // A word that starts with one of these picks another engine, language or timeout.
    const q = query.replace(/(?<![^\s\p{Cc}])[!:<]+/gu, "").trim();
    if (q === "") return undefined;
    const filters = { pageno, safesearch, language, time_range: timeRange || undefined };
    return {
      url: `${baseUrl}/search`,
      parameters: { q, format: "json", engines: engine, ...filters },
      headers: apiKey ? { authorization: `Bearer ${apiKey}` } : undefined,
    };
  },
  parse(body, _search, { engine }) {
    const { results, unresponsive_engines: failures } = reply.parse(JSON.parse(body));
    // The instance answers 200 even so, and the empty list must not be cached.
    const failure = failures.find(([name]) => name === engine);
    if (failure) throw new Error(shorten(String(failure[1]), 100));
    // Asked for an engine that it lacks, an instance uses its default ones.
    const own = results.filter(({ engines }) => engines?.includes(engine) ?? true);
    if (own.length === 0 && results.length > 0) throw new Error("the instance lacks this engine");
    return own.map(({ url, title, content, publishedDate, img_src, thumbnail_src }) => ({
      url: url ?? "",
      title: title ?? "",
      content: content ?? "",
      publishedDate: isoDate(publishedDate?.replace(/T[\d:.]+$/, "$&Z")),
      ...(img_src && { img_src }),
      ...(thumbnail_src && { thumbnail_src }),
    }));
  },
};
