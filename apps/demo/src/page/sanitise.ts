import { decodeHTML } from "entities";
import xss, { type IFilterXSSOptions } from "xss";
import { formatOf } from "../documents/read-file.ts";
import { isWebUrl } from "../engines/engine.ts";
import { type Html, html } from "./html.ts";

const PLAIN_ELEMENTS =
  `abbr b blockquote br caption cite code dd del details div dl dt em figcaption
  figure h1 h2 h3 h4 h5 h6 hr i ins kbd li mark p pre q s samp section small strong sub summary sup
  table tbody tfoot thead tr u ul var`.split(/\s+/);

/** Elements and their attributes. Nothing here runs, loads, styles or submits anything. */
const ALLOWED = {
  ...Object.fromEntries(PLAIN_ELEMENTS.map((name) => [name, []])),
  a: ["href"],
  ol: ["start"],
  td: ["colspan", "rowspan"],
  th: ["colspan", "rowspan"],
};

/** A document's HTML as it may be shown. Links to its neighbours lead to their pages. */
export function sanitise(markup: string, collection: string, id: string): Html {
  const options: IFilterXSSOptions = {
    whiteList: ALLOWED,
    stripIgnoreTag: true,
    onTagAttr(tag, name, value): string | undefined {
      if (tag !== "a" || name !== "href") return undefined;
      const target = targetOf(decodeHTML(value).trim(), collection, id);
      return target ? html`href="${target}"`.markup : "";
    },
  };
  return { markup: xss(markup, options) };
}

function targetOf(href: string, collection: string, id: string): string | undefined {
  if (isWebUrl(href) || /^mailto:/i.test(href)) return href;
  try {
    const own = `file:///${id.split("/").map(encodeURIComponent).join("/")}`;
    const { protocol, host, pathname } = new URL(href, own);
    const neighbour = decodeURIComponent(pathname.slice(1));
    if (protocol !== "file:" || host !== "" || neighbour === id) return undefined;
    return formatOf(neighbour) && `document?${new URLSearchParams({ collection, id: neighbour })}`;
  } catch {
    return undefined;
  }
}
