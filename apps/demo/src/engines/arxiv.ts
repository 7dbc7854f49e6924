import { DomUtils, parseDocument } from "htmlparser2";
import { type EngineResult, PAGE_SIZE } from "./engine.ts";
import { isoDate, plainWords, type WebApi } from "./web-api.ts";

type Element = ReturnType<typeof DomUtils.getElementsByTagName>[number];

/** arXiv's Atom API. */
export const arxiv: WebApi = {
  baseUrl: "https://export.arxiv.org",
  categories: ["science", "general"],
  filters: ["timeRange"],
  limit: () => ({ requests: 1, per: 3000, concurrency: 1 }),
  request({ query, pageno }, { baseUrl }, period) {
    const terms = plainWords(query).map((word) => `all:${word}`);
    if (terms.length === 0) return undefined;
    if (period) terms.push(`submittedDate:[${minuteOf(period.from)} TO ${minuteOf(period.to)}]`);
    const paging = { start: (pageno - 1) * PAGE_SIZE, max_results: PAGE_SIZE };
    return {
      url: `${baseUrl}/api/query`,
      parameters: { search_query: terms.join(" AND "), ...paging },
    };
  },
  observe({ body }, gate) {
    if (body.startsWith("Rate exceeded")) gate.suspend(180_000);
  },
  parse(body, { pageno }) {
    const [feed] = DomUtils.getElementsByTagName("feed", parseDocument(body, { xmlMode: true }));
    if (!feed || !body.trimEnd().endsWith("</feed>")) throw new Error("parsing error");
    const results = DomUtils.getElementsByTagName("entry", feed.children, false).map(resultOf);
    if (results.some(({ url }) => url.includes("/api/errors"))) throw new Error("server API error");
    // arXiv now and then sends an empty page of a list that goes on. Cached, it would last a day.
    const total = Number(textOf(feed, "opensearch:totalResults"));
    if (results.length === 0 && total > (pageno - 1) * PAGE_SIZE) throw new Error("empty page");
    return results;
  },
};

/** YYYYMMDDHHMM in UTC. */
function minuteOf(date: Date): string {
  return date.toISOString().slice(0, 16).replace(/\D/g, "");
}

function resultOf(entry: Element): EngineResult {
  return {
    url: textOf(entry, "id").replace(/^http:/, "https:"),
    title: textOf(entry, "title"),
    content: textOf(entry, "summary"),
    publishedDate: isoDate(textOf(entry, "published")),
  };
}

function textOf(parent: Element, name: string): string {
  const found = DomUtils.getElementsByTagName(name, parent.children, false, 1);
  return DomUtils.textContent(found).replace(/\s+/g, " ").trim();
}
