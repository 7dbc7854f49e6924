import { z } from "zod";
import { PAGE_SIZE } from "./engine.ts";
import { htmlText } from "./html-text.ts";
import { wikipediaOf } from "./language.ts";
import { isoDate, plainWords, type WebApi } from "./web-api.ts";

const reply = z.object({
  query: z.object({
    search: z.array(
      z.object({
        title: z.string(),
        snippet: z.string().default(""),
        timestamp: z.string().nullish(),
      }),
    ),
  }),
});

/** The search goes no deeper. */
const MAX_OFFSET = 10_000;

function siteOf(baseUrl: string, language: string): string {
  return baseUrl.replace("{lang}", wikipediaOf(language));
}

/** MediaWiki's search. */
export const wikipedia: WebApi = {
  baseUrl: "https://{lang}.wikipedia.org",
  categories: ["general"],
  filters: ["language"],
  limit: ({ contact }) => ({ requests: contact ? 200 : 10, per: 60_000, concurrency: 3 }),
  request({ query, pageno, language }, { baseUrl }) {
    const srsearch = plainWords(query).join(" ");
    if (srsearch === "" || pageno * PAGE_SIZE > MAX_OFFSET) return undefined;
    const paging = { srlimit: PAGE_SIZE, sroffset: (pageno - 1) * PAGE_SIZE };
    return {
      url: `${siteOf(baseUrl, language)}/w/api.php`,
      parameters: { action: "query", list: "search", format: "json", srsearch, ...paging },
    };
  },
  parse: (body, { language }, { baseUrl }) =>
    reply.parse(JSON.parse(body)).query.search.map(({ title, snippet, timestamp }) => ({
      url: `${siteOf(baseUrl, language)}/wiki/${pathOf(title)}`,
      title,
      content: htmlText(snippet),
      publishedDate: isoDate(timestamp),
    })),
};

/** As Wikipedia writes it, so that the same page from another engine is merged with it. */
function pathOf(title: string): string {
  return encodeURI(title.replaceAll(" ", "_")).replace(/[?#&+=]/g, encodeURIComponent);
}
