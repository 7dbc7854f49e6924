import type { Document } from "../documents/document.ts";
import { html } from "./html.ts";
import { layout } from "./layout.ts";

/** Every note, as a link to its form. A search result leads to a note's own `url` if it has one. */
export function notesPage(notes: readonly Document[]): string {
  const items = notes
    .map(({ id, title }) => ({ id, label: title.trim() || id }))
    .sort((a, b) => a.label.localeCompare(b.label))
    .map(
      ({ id, label }) =>
        html`<li dir="auto"><a href="edit-note?${String(new URLSearchParams({ id }))}">${label}</a></li>`,
    );
  return layout(
    "Notes - Cached search",
    html`<h1>Notes</h1>
${items.length > 0 ? html`<p>Choose one to edit or delete it.</p><ul>${items}</ul>` : html`<p>There are none yet.</p>`}`,
  );
}
