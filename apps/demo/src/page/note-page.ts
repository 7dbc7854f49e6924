import { html } from "./html.ts";
import { keyField } from "./key-field.ts";
import { layout } from "./layout.ts";

/** The form that adds a note. `assets/note.js` sends it. */
export function notePage(needsKey: boolean): string {
  return layout(
    "Add a note - Cached search",
    html`<h1>Add a note</h1>
<noscript><p class="problem">Saving a note needs JavaScript.</p></noscript>
<form id="note" class="stacked" method="dialog">
  <label>Title <input name="title" required dir="auto"></label>
  <label>Text <textarea name="text" rows="8" dir="auto"></textarea></label>
  <label>Link (optional) <input name="url" type="url"></label>
  ${keyField(needsKey)}
  <button>Save</button>
</form>
<p id="status" role="status"></p>`,
    html`<script type="module" src="assets/note.js"></script>`,
  );
}
