import { element, find } from "./dom.js";
import { postOnSubmit } from "./write-form.js";

/** Set when the form edits a note that exists. */
const { path } = find("#note").dataset;

document.querySelector("#delete")?.addEventListener("click", (event) => {
  if (!confirm("Delete this note? That cannot be undone.")) event.preventDefault();
});

postOnSubmit(
  "#note",
  path ?? "documents",
  ({ title }, form, method) => {
    if (method === "DELETE") {
      form.remove();
      find("#status").replaceChildren("Deleted.");
      return;
    }
    const href = `search?${new URLSearchParams({ q: String(title).slice(0, 200) })}`;
    find("#status").replaceChildren("Saved. ", element("a", { href }, `Search for ${title}`));
    if (path) return;
    for (const name of ["title", "text", "url"]) {
      /** @type {HTMLInputElement} */ (form.elements.namedItem(name)).value = "";
    }
  },
  path ? "PUT" : "POST",
);
