import { NOTES } from "../collections/notes.ts";
import type { Document } from "../documents/document.ts";
import { html } from "./html.ts";
import { layout } from "./layout.ts";
import { sanitise } from "./sanitise.ts";

/** One local document: rendered if its file has markup, and otherwise as plain text. */
export function documentPage(collection: string, document: Document): string {
  const { id, title, text, html: markup } = document;
  const body =
    markup === undefined
      ? html`<div class="document" dir="auto">${text}</div>`
      : html`<div class="document rendered" dir="auto">${sanitise(withoutTitle(markup, title), collection, id)}</div>`;
  return layout(
    title || id,
    html`<article>
  <h1 dir="auto">${title || id}</h1>
  <p class="quiet">${collection} · ${id}${collection === NOTES && html` · <a href="edit-note?${String(new URLSearchParams({ id }))}">Edit or delete</a>`}</p>
  ${body}
</article>`,
  );
}

/** The page has the title as its own heading. */
function withoutTitle(markup: string, title: string): string {
  return markup.replace(/<h1>(.{0,2000}?)<\/h1>/s, (whole, inner: string) =>
    inner.replace(/<[^>]*>/g, "").trim() === html`${title}`.markup ? "" : whole,
  );
}
