import { decodeHTML } from "entities";
import { z } from "zod";
import { PAGE_SIZE } from "./engine.ts";
import { isoDate, plainWords, type WebApi } from "./web-api.ts";

const question = z.object({
  title: z.string(),
  link: z.string(),
  score: z.number().default(0),
  tags: z.array(z.string()).default([]),
  creation_date: z.number().optional(),
});
const reply = z.object({ items: z.array(question) });
const limits = z.object({
  backoff: z.number().optional(),
  quota_remaining: z.number().optional(),
  error_name: z.string().optional(),
  error_message: z.string().default(""),
});

const DAY = 24 * 60 * 60 * 1000;

/** Stack Exchange's search, which tells its limits in the body. */
export const stackoverflow: WebApi = {
  baseUrl: "https://api.stackexchange.com",
  categories: ["it", "general"],
  filters: ["timeRange"],
  limit: () => ({ requests: 10, per: 1000, concurrency: 4 }),
  request({ query, pageno }, { baseUrl, apiKey }, period) {
    const q = plainWords(query).join(" ");
    if (q === "") return undefined;
    const order = { sort: "relevance", order: "desc", page: pageno, pagesize: PAGE_SIZE };
    const fromdate = period && Math.floor(period.from.getTime() / 1000);
    return {
      url: `${baseUrl}/2.3/search/advanced`,
      parameters: { q, site: "stackoverflow", ...order, fromdate, key: apiKey },
    };
  },
  observe({ body }, gate) {
    const told = limitsIn(body);
    if (told?.backoff) gate.suspend(told.backoff * 1000);
    if (told?.quota_remaining === 0) gate.suspend(DAY - (gate.clock.now() % DAY));
    if (told?.error_name === "throttle_violation") {
      gate.suspend(Number(/(\d+) seconds/.exec(told.error_message)?.[1] ?? 180) * 1000);
    }
  },
  parse: (body) =>
    reply.parse(JSON.parse(body)).items.map(({ title, link, score, tags, creation_date }) => ({
      url: link,
      title: decodeHTML(title),
      content: [`Score ${score}`, ...tags].join(", "),
      publishedDate: isoDate(creation_date && creation_date * 1000),
    })),
};

function limitsIn(body: string): z.infer<typeof limits> | undefined {
  try {
    return limits.parse(JSON.parse(body));
  } catch {
    return undefined;
  }
}
