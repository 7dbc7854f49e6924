import { z } from "zod";
import { PAGE_SIZE } from "./engine.ts";
import { isoDate, plainWords, type WebApi } from "./web-api.ts";

const repository = z.object({
  full_name: z.string(),
  html_url: z.string(),
  description: z.string().nullish(),
  updated_at: z.string().nullish(),
});
const reply = z.object({ items: z.array(repository) });

/** GitHub refuses pages past this many results. */
const MAX_RESULTS = 1000;

/** GitHub's repository search. */
export const github: WebApi = {
  baseUrl: "https://api.github.com",
  categories: ["it", "general"],
  suspension: 60_000,
  limit: ({ apiKey }) => ({ requests: apiKey ? 30 : 10, per: 60_000, concurrency: 1 }),
  request({ query, pageno }, { baseUrl, apiKey }) {
    // Without qualifiers, so that `is:private` cannot list what the operator's token can see.
    const words = plainWords(query).join(" ");
    if (words === "" || pageno * PAGE_SIZE > MAX_RESULTS) return undefined;
    return {
      url: `${baseUrl}/search/repositories`,
      parameters: { q: apiKey ? `${words} is:public` : words, page: pageno, per_page: PAGE_SIZE },
      headers: {
        accept: "application/vnd.github+json",
        ...(apiKey && { authorization: `Bearer ${apiKey}` }),
      },
    };
  },
  parse: (body) =>
    reply.parse(JSON.parse(body)).items.map((item) => ({
      url: item.html_url,
      title: item.full_name,
      content: item.description ?? "",
      publishedDate: isoDate(item.updated_at),
    })),
};
