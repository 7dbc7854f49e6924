import { type Infobox, isWebUrl, PAGE_SIZE } from "../engines/engine.ts";
import type { Answer, Stage } from "../search/answer.ts";
import type { MergedResult } from "../search/merge.ts";
import { MAX_QUERY_LENGTH, parametersOf, type Query } from "../search/query.ts";
import { type Html, html } from "./html.ts";
import { layout } from "./layout.ts";

const STAGES: Record<Stage, string> = {
  exact: "the exact cache",
  semantic: "the semantic cache",
  engines: "the engines",
};

/** The page before a search, with a description of each engine. */
export function homePage(engines: string): string {
  return layout(
    "Cached search",
    html`${searchForm({})}
<p class="quiet">Searches ${engines}. Search twice to see the cache answer.</p>`,
  );
}

/** The page for a request that was refused. It keeps what was typed. */
export function errorPage(message: string, q: string): string {
  return layout(
    "Cached search",
    html`${searchForm({ q })}<p class="problem" role="alert">${message}</p>`,
  );
}

/** One page of results, with the stage that answered and the time it took. */
export function resultsPage(query: Query, answer: Answer, milliseconds: number): string {
  const { results, extras, statuses, unresponsive } = answer.merged;
  const hasNext = results.some(({ positions }) => positions.some((each) => each >= PAGE_SIZE));
  const pageLink = (pageno: number, label: string): Html =>
    html`<a href="${linkTo({ ...query, pageno })}">${label}</a>`;
  return layout(
    `${query.query} - Cached search`,
    html`${searchForm(parametersOf({ ...query, pageno: 1, semantic: true }))}
<p class="summary" role="status">
  <span>Answered by <strong class="stage ${answer.stage}">${STAGES[answer.stage]}</strong>
  in ${milliseconds.toFixed(milliseconds < 10 ? 2 : 0)} ms</span>
  ${Object.entries(statuses).map(([name, status]) => html`<span class="tag">${name}: ${status}</span> `)}
</p>
${answer.reused && reuseNotice(query, answer.reused)}
${unresponsive.map(([name, reason]) => html`<p class="problem">${name} did not answer: ${reason}</p>`)}
${extras.infoboxes.map(infoboxItem)}
${results.length > 0 ? html`<ol class="results">${results.map(resultItem)}</ol>` : html`<p>No results.</p>`}
<nav class="pages" aria-label="Pages">
  ${query.pageno > 1 && pageLink(query.pageno - 1, "Previous")}
  ${hasNext && pageLink(query.pageno + 1, "Next")}
</nav>`,
  );
}

function reuseNotice(query: Query, reused: NonNullable<Answer["reused"]>): Html {
  return html`<p class="notice">These are the results for <q dir="auto">${reused.query}</q>,
  with a similarity of ${reused.similarity.toFixed(3)}.
  <a href="${linkTo({ ...query, semantic: false })}">Search for exactly <q dir="auto">${query.query}</q></a></p>`;
}

function linkTo(query: Query): string {
  return `search?${new URLSearchParams(parametersOf(query))}`;
}

function searchForm({ q = "", ...kept }: Record<string, string>): Html {
  return html`<form class="search" action="search" role="search">
  <input type="search" name="q" value="${q}" aria-label="Search" maxlength="${MAX_QUERY_LENGTH}"
    dir="auto" required list="suggestions" autocomplete="off" ${q === "" && html`autofocus`}>
  ${Object.entries(kept).map(([name, value]) => html`<input type="hidden" name="${name}" value="${value}">`)}
  <datalist id="suggestions"></datalist>
  <button>Search</button>
</form>
<script type="module" src="assets/suggest.js"></script>`;
}

function infoboxItem({ infobox, content, urls }: Infobox): Html {
  const links = urls.map(({ title, url }) => html`<a href="${url}">${title || url}</a> `);
  return html`<aside class="notice" dir="auto"><h2>${infobox}</h2><p>${content}</p>${links}</aside>`;
}

function resultItem({ url, title, content, engines, publishedDate }: MergedResult): Html {
  const label = title || url;
  return html`<li>
  <h2 dir="auto">${isWebUrl(url) ? html`<a href="${url}">${label}</a>` : label}</h2>
  <p dir="auto">${content}</p>
  <p class="quiet">${[engines.join(", "), publishedDate?.slice(0, 10), url].filter(Boolean).join(" · ")}</p>
</li>`;
}
