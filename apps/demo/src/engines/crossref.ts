import { z } from "zod";
import { PAGE_SIZE } from "./engine.ts";
import { htmlText } from "./html-text.ts";
import { isoDate, type WebApi } from "./web-api.ts";

const work = z.object({
  DOI: z.string(),
  URL: z.string().nullish(),
  title: z.array(z.string()).nullish(),
  abstract: z.string().nullish(),
  published: z.object({ "date-parts": z.array(z.array(z.number().nullable())) }).nullish(),
});
const reply = z.object({ message: z.object({ items: z.array(work) }) });

const MAX_OFFSET = 10_000;

const dayOf = (date: Date): string => date.toISOString().slice(0, 10);

const emailIn = (contact = ""): string | undefined => /[^\s:<]+@[^\s>]+/.exec(contact)?.[0];

/** Crossref's works. It starts at the lowest rate and takes the real one from each reply. */
export const crossref: WebApi = {
  baseUrl: "https://api.crossref.org",
  categories: ["science", "general"],
  filters: ["timeRange"],
  limit: () => ({ requests: 1, per: 1000, concurrency: 1 }),
  request({ query, pageno }, { baseUrl, contact }, period) {
    if (pageno * PAGE_SIZE > MAX_OFFSET) return undefined;
    const paging = { rows: PAGE_SIZE, offset: (pageno - 1) * PAGE_SIZE };
    const select = Object.keys(work.shape).join(",");
    // With an end too, since publishers register works under dates that are yet to come.
    const filter =
      period && `from-pub-date:${dayOf(period.from)},until-pub-date:${dayOf(period.to)}`;
    return {
      url: `${baseUrl}/works`,
      parameters: { query, ...paging, select, filter, mailto: emailIn(contact) },
    };
  },
  observe({ headers }, gate) {
    const told = (name: string): number =>
      Math.max(0, Number.parseInt(headers.get(name) ?? "", 10));
    gate.limit = {
      requests: told("x-rate-limit-limit") || gate.limit.requests,
      per: told("x-rate-limit-interval") * 1000 || gate.limit.per,
      concurrency: told("x-concurrency-limit") || gate.limit.concurrency,
    };
  },
  parse: (body) =>
    reply.parse(JSON.parse(body)).message.items.map((item) => {
      const [year, month, day] = item.published?.["date-parts"][0] ?? [];
      return {
        url: item.URL ?? `https://doi.org/${encodeURI(item.DOI)}`,
        title: htmlText(item.title?.[0] ?? "") || item.DOI,
        content: htmlText(item.abstract ?? ""),
        publishedDate: isoDate(year ? Date.UTC(year, (month ?? 1) - 1, day ?? 1) : undefined),
      };
    }),
};
