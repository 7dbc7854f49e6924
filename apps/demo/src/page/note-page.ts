import type { Document } from "../documents/document.ts";
import { html } from "./html.ts";
import { keyField } from "./key-field.ts";
import { layout } from "./layout.ts";

/** The form that adds a note, or edits or deletes the given one. `assets/note.js` sends it. */
export function notePage(needsKey: boolean, note?: Document): string {
  const heading = note ? "Edit a note" : "Add a note";
  // A browser drops the line break that follows <textarea>, so the text's own first one is kept.
  return layout(
    `${heading} - Cached search`,
    html`<h1>${heading}</h1>
<noscript><p class="problem">Saving a note needs JavaScript.</p></noscript>
<form id="note" class="stacked" method="dialog" ${note && html`data-path="documents/${encodeURIComponent(note.id)}"`}>
  <label>Title <input name="title" value="${note?.title}" ${!note && html`required`} dir="auto"></label>
  <label>Text <textarea name="text" rows="8" dir="auto">
${note?.text}</textarea></label>
  <label>Link (optional) <input name="url" value="${note?.url}" type="${note ? "text" : "url"}"></label>
  ${keyField(needsKey)}
  <div><button>Save</button> ${note && html`<button id="delete" value="DELETE">Delete</button>`}</div>
</form>
<p id="status" role="status"></p>`,
    html`<script type="module" src="assets/note.js"></script>`,
  );
}
