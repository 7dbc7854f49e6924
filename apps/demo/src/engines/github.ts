import { z } from "zod";
import { IncompleteResults, PAGE_SIZE } from "./engine.ts";
import { isoDate, plainWords, type WebApi } from "./web-api.ts";

const repository = z.object({
  full_name: z.string(),
  html_url: z.string(),
  description: z.string().nullish(),
  updated_at: z.string().nullish(),
});
const reply = z.object({ items: z.array(repository), incomplete_results: z.boolean().nullish() });

/** GitHub refuses pages past this many results. */
const MAX_RESULTS = 1000;

/** GitHub's repository search. */
export const github: WebApi = {
  baseUrl: "https://api.github.com",
  categories: ["it", "general"],
  suspension: 60_000,
  filters: ["timeRange"],
  limit: ({ apiKey }) => ({ requests: apiKey ? 30 : 10, per: 60_000, concurrency: 1 }),
  request({ query, pageno }, { baseUrl, apiKey }, period) {
    // Without qualifiers, so that `is:private` cannot list what the operator's token can see.
    const words = plainWords(query).join(" ");
    if (words === "" || pageno * PAGE_SIZE > MAX_RESULTS) return undefined;
    const pushed = period && `pushed:>=${period.from.toISOString().slice(0, 19)}Z`;
    const q = [words, pushed, apiKey && "is:public"].filter(Boolean).join(" ");
    return {
      url: `${baseUrl}/search/repositories`,
      parameters: { q, page: pageno, per_page: PAGE_SIZE },
      headers: {
        accept: "application/vnd.github+json",
        ...(apiKey && { authorization: `Bearer ${apiKey}` }),
      },
    };
  },
  parse(body) {
    const { items, incomplete_results: timedOut } = reply.parse(JSON.parse(body));
    const results = items.map((item) => ({
      url: item.html_url,
      title: item.full_name,
      content: item.description ?? "",
      publishedDate: isoDate(item.updated_at),
    }));
    if (timedOut) throw new IncompleteResults(results);
    return results;
  },
};
