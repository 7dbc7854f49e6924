import type { Document } from "../documents/document.ts";
import { html } from "./html.ts";
import { layout } from "./layout.ts";

/** One local document, as plain text. */
export function documentPage(collection: string, { id, title, text }: Document): string {
  return layout(
    title || id,
    html`<article>
  <h1 dir="auto">${title || id}</h1>
  <p class="quiet">${collection} · ${id}</p>
  <div class="document" dir="auto">${text}</div>
</article>`,
  );
}
